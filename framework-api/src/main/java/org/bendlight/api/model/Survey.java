package org.bendlight.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The planar view of an {@link Orbit}, in global coordinates: it starts at the origin, along z. Before its first arc and behind its last,
 * the orbit runs straight.
 */
public final class Survey {
    /** A stretch of one curvature, which is positive towards −x. The end and the length are both kept, since either limit may be infinite. */
    public record Arc(double start, double end, double length, double curvature) {
        public Arc(double start, double length, double curvature) {
            this(start, start + length, length, curvature);
        }
    }

    /** The point of the orbit at s, with its heading as the angle from z towards x. */
    public record Pose(double s, PlanePoint place, double heading) {
        /** The pose at another s on the arc through this one. The chord points midway between the two headings. */
        private Pose at(double other, double curvature) {
            double turn = curvature * (other - s);
            double chord = curvature == 0 ? other - s : 2 * Math.sin(turn / 2) / curvature;
            double mean = (heading + (heading - turn)) / 2;
            return new Pose(other, place.plus(new PlanePoint(chord, 0).turned(mean)), heading - turn);
        }

        /** A global point in the axes of the orbit here. */
        public PlanePoint toLocal(PlanePoint point) {
            return point.minus(place).turned(-heading);
        }
    }

    private final List<Arc> arcs;
    private final double[] ends;

    /** For each arc, the pose at its start; for the incoming straight, that at its end. */
    private final List<Pose> anchors = new ArrayList<>();

    /** The beamline's orbit, seen from above. */
    public Survey(Beamline beamline) {
        this(beamline.arcs());
    }

    /** From arcs that follow each other. The last may be endless. */
    public Survey(List<Arc> given) {
        double start = given.isEmpty() ? 0 : given.get(0).start();
        List<Arc> all = new ArrayList<>(given);
        all.add(0, new Arc(Double.NEGATIVE_INFINITY, start, Double.POSITIVE_INFINITY, 0));
        double end = all.get(given.size()).end();
        if (Double.isFinite(end)) {
            all.add(new Arc(end, Double.POSITIVE_INFINITY, 0));
        }
        arcs = List.copyOf(all);
        ends = arcs.stream().mapToDouble(Arc::end).toArray();
        anchors.add(new Pose(start, new PlanePoint(0, 0), 0));
        for (int n = 0; n + 1 < arcs.size(); n++) {
            anchors.add(pose(n, ends[n]));
        }
    }

    /** All arcs, from the endless straight before the given ones on. */
    public List<Arc> arcs() {
        return arcs;
    }

    /** The index of the arc at s; at a joint, of the one that follows. */
    public int arcAt(double s) {
        // Adding zero turns −0 into 0, which the search tells apart.
        int found = Arrays.binarySearch(ends, s + 0.0);
        return Math.min(ends.length - 1, found < 0 ? -found - 1 : found + 1);
    }

    /** 1/ρ at s; at a magnet's end, that of what follows. */
    public double curvature(double s) {
        return arcs.get(arcAt(s)).curvature();
    }

    /** The positions s at which the curvature changes, rising. */
    public double[] magnetEnds() {
        return IntStream.range(0, ends.length - 1)
                .filter(n -> arcs.get(n).curvature() != arcs.get(n + 1).curvature())
                .mapToDouble(n -> ends[n])
                .toArray();
    }

    public Pose pose(double s) {
        return pose(arcAt(s), s);
    }

    private Pose pose(int arc, double s) {
        return anchors.get(arc).at(s, arcs.get(arc).curvature());
    }

    /** The angle of the orbit at s, from z towards x. */
    public double heading(double s) {
        Pose anchor = anchors.get(arcAt(s));
        return anchor.heading() - curvature(s) * (s - anchor.s());
    }

    public PlanePoint toGlobal(double s, double x) {
        Pose pose = pose(s);
        return pose.place().plus(new PlanePoint(0, x).turned(pose.heading()));
    }

    /** The beam-frame coordinates of a global point, from the nearest point of the orbit. */
    public PlanePoint toBeam(PlanePoint point) {
        Pose foot = IntStream.range(0, arcs.size())
                .mapToObj(arc -> nearest(arc, point))
                .min(Comparator.comparingDouble(pose -> pose.place().distance(point)))
                .orElseThrow();
        PlanePoint local = foot.toLocal(point);
        // Near a joint two arcs are equally near to within rounding, and the true foot may lie just past the end.
        return new PlanePoint(foot.s() + local.along(), local.across());
    }

    private Pose nearest(int index, PlanePoint point) {
        Arc arc = arcs.get(index);
        double h = arc.curvature();
        Pose middle = h == 0 ? anchors.get(index) : pose(index, (arc.start() + arc.end()) / 2);
        PlanePoint local = middle.toLocal(point);
        double offset = h == 0 ? local.along() : Math.atan2(h * local.along(), 1 + h * local.across()) / h;
        return pose(index, Math.max(arc.start(), Math.min(arc.end(), middle.s() + offset)));
    }
}

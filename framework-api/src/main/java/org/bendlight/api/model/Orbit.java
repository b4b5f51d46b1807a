package org.bendlight.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The reference orbit in space, with the beam's design energy along it. It starts at the origin along z, and runs straight before
 * and behind the beamline. Its axes x and y turn only as bends and rotations make them, as in MAD-X. {@link Survey} is its planar view.
 */
public final class Orbit {
    /**
     * A stretch of one curvature, which is zero or positive.
     *
     * @param tilt the angle from x towards y, in the beam frame, of the direction that points away from the centre
     * @param roll by how much rotations before it have turned the beam frame
     */
    public record Arc(double start, double length, double curvature, double tilt, double roll) {
        public double end() {
            return start + length;
        }

        /** The angle by which a finite arc turns the orbit. */
        public double angle() {
            return curvature * length;
        }
    }

    private final List<Arc> arcs = new ArrayList<>();
    private final List<Frame> frames = new ArrayList<>();
    private final double[] starts;
    private final double[] positions;
    private final double[] energies;

    /** The orbit of a beam whose energy is not known. */
    public Orbit(Beamline beamline) {
        this(beamline, new double[] {0}, new double[] {Double.NaN});
    }

    /** The total energy in eV is linear between the positions, which must not fall. */
    public Orbit(Beamline beamline, double[] positions, double[] energies) {
        this.positions = positions.clone();
        this.energies = energies.clone();
        double s = 0;
        double roll = 0;
        for (Element element : beamline.elements()) {
            if (element.length() > 0 && Double.isFinite(element.length())) {
                double tilt = element.curvature() == 0 ? 0 : element.tilt() + (element.curvature() < 0 ? Math.PI : 0);
                append(new Arc(s, element.length(), Math.abs(element.curvature()), tilt, roll));
                s += element.length();
            }
            roll += element.rotation();
        }
        arcs.add(new Arc(s, Double.POSITIVE_INFINITY, 0, 0, roll));
        starts = arcs.stream().mapToDouble(Arc::start).toArray();
        frames.add(Frame.START);
        for (int i = 0; i + 1 < arcs.size(); i++) {
            frames.add(along(frames.get(i), arcs.get(i), arcs.get(i).length()));
        }
    }

    /** The orbit through other elements, with the energies of this one. */
    public Orbit through(Beamline beamline) {
        return new Orbit(beamline, positions, energies);
    }

    private void append(Arc arc) {
        Arc last = arcs.isEmpty() ? null : arcs.get(arcs.size() - 1);
        if (last != null
                && isSame(last.curvature(), arc.curvature())
                && last.tilt() == arc.tilt()
                && last.roll() == arc.roll()) {
            arcs.set(
                    arcs.size() - 1,
                    new Arc(last.start(), last.length() + arc.length(), last.curvature(), last.tilt(), last.roll()));
        } else {
            arcs.add(arc);
        }
    }

    /** Allows for the rounding between a radius and the same radius found from length and angle. */
    private static boolean isSame(double curvature, double other) {
        return Math.abs(curvature - other) <= 1e-13 * Math.abs(other);
    }

    private static Frame along(Frame start, Arc arc, double distance) {
        return start.after(distance, arc.curvature(), start.across(arc.tilt() + arc.roll()));
    }

    /** The fewest stretches, however the elements are split. The last is the endless straight behind the beamline. */
    public List<Arc> arcs() {
        return Collections.unmodifiableList(arcs);
    }

    /** Those that are curved. */
    public List<Arc> bends() {
        return arcs.stream().filter(arc -> arc.curvature() != 0).toList();
    }

    /** The fewest stretches of one curvature in the horizontal plane, up to the end of the beamline. */
    public List<Survey.Arc> seenFromAbove() {
        List<Survey.Arc> planar = new ArrayList<>();
        for (Arc arc : arcs.subList(0, arcs.size() - 1)) {
            Survey.Arc next =
                    new Survey.Arc(arc.start(), arc.length(), arc.curvature() * Math.cos(arc.roll() + arc.tilt()));
            if (!planar.isEmpty() && isSame(planar.get(planar.size() - 1).curvature(), next.curvature())) {
                Survey.Arc last = planar.remove(planar.size() - 1);
                next = new Survey.Arc(last.start(), last.length() + next.length(), last.curvature());
            }
            planar.add(next);
        }
        return planar;
    }

    /** The arc at s; at a joint, the one that follows. */
    public Arc arc(double s) {
        return arcs.get(arcAt(s));
    }

    /** The index of the arc at s; at a joint, of the one that follows. */
    public int arcAt(double s) {
        int found = Arrays.binarySearch(starts, s);
        return Math.max(0, found < 0 ? -found - 2 : found);
    }

    /** A point of the beam frame as global (x, y, z). */
    public double[] toGlobal(double s, double x, double y) {
        Arc arc = s < 0 ? new Arc(0, 0, 0, 0, 0) : arc(s);
        Frame frame = along(frames.get(arcAt(s)), arc, s - arc.start());
        double cos = Math.cos(arc.roll());
        double sin = Math.sin(arc.roll());
        Frame.Vector point = frame.place().plus(x * cos - y * sin, frame.x()).plus(x * sin + y * cos, frame.y());
        return new double[] {point.x(), point.y(), point.along()};
    }

    /** The total design energy in eV. */
    public double energy(double s) {
        int found = Arrays.binarySearch(positions, s);
        int above = -found - 1;
        if (found >= 0 || above == 0 || above == positions.length) {
            return energies[found >= 0 ? found : Math.max(0, above - 1)];
        }
        return energies[above - 1]
                + (energies[above] - energies[above - 1])
                        * (s - positions[above - 1])
                        / (positions[above] - positions[above - 1]);
    }
}

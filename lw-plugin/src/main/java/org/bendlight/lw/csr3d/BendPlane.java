package org.bendlight.lw.csr3d;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Frame;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.csr1d.StretchLimits;

/** The orbit of a stretch in the one plane of its bends. An endless straight comes before it, and its last arc goes on for ever. */
final class BendPlane {
    /** Positions that are nearer than this are one. */
    static final double ROUNDING = 1e-8;

    /** Bends count as in one plane if they are within this angle of it. */
    private static final double ALIGNED = 1e-2;

    /** A point of the orbit. The heading is ∫κ ds, and turns the tangent from z towards −x. */
    record Pose(double s, double x, double z, double heading) {
        Pose after(double distance, double curvature) {
            double half = curvature * distance / 2;
            double chord = Frame.chord(distance, curvature);
            return new Pose(
                    s + distance,
                    x - chord * Math.sin(heading + half),
                    z + chord * Math.cos(heading + half),
                    heading + 2 * half);
        }
    }

    /** The curvature has a sign. {@code anchor} is any one of the arc's points. */
    record Arc(double start, double end, double curvature, Pose anchor) {}

    private final Orbit orbit;
    private final double turn;
    private final List<Arc> arcs = new ArrayList<>();
    private final double[] ends;

    /** Refuses a stretch that is empty, or whose bends lie in different planes. */
    BendPlane(Orbit orbit, Effect.Stretch stretch, double lineLength) {
        this.orbit = orbit;
        double end = Math.min(lineLength, stretch.to());
        List<Orbit.Arc> inside = StretchLimits.arcs(orbit, stretch.from(), end, ROUNDING);
        double outwards = inside.stream()
                .filter(arc -> arc.curvature() != 0)
                .mapToDouble(arc -> arc.tilt() + arc.roll())
                .findFirst()
                .orElse(inside.get(0).roll());
        turn = Math.IEEEremainder(outwards - Math.PI / 4, Math.PI) + Math.PI / 4;

        Pose pose = new Pose(stretch.from(), 0, 0, 0);
        arcs.add(new Arc(Double.NEGATIVE_INFINITY, pose.s(), 0, pose));
        for (Orbit.Arc arc : inside) {
            double off = arc.tilt() + arc.roll() - turn;
            if (arc.curvature() != 0 && Math.abs(Math.sin(off)) > ALIGNED) {
                throw BadInputException.atKey(
                        "",
                        "The bends of this stretch must lie in one plane, and the one at s = "
                                + Dimension.LENGTH.format(arc.start()) + " does not.",
                        "Give each plane a stretch of its own with from and to, or use 'csr-1d' there.");
            }
            double curvature = arc.curvature() == 0 ? 0 : Math.copySign(arc.curvature(), Math.cos(off));
            boolean last = arcs.size() == inside.size();
            arcs.add(new Arc(pose.s(), last ? Double.POSITIVE_INFINITY : arc.end(), curvature, pose));
            pose = pose.after(Math.min(end, arc.end()) - pose.s(), curvature);
        }
        ends = arcs.stream().mapToDouble(Arc::end).toArray();
    }

    List<Arc> arcs() {
        return arcs;
    }

    /** At a joint, that of the arc which ends there. */
    int indexAt(double s) {
        int found = Arrays.binarySearch(ends, s);
        return found < 0 ? -found - 1 : found;
    }

    /** The arc through which a bunch has come to s. */
    Arc behind(double s) {
        return arcs.get(indexAt(s - ROUNDING));
    }

    Pose pose(double s) {
        Arc arc = arcs.get(indexAt(s));
        return arc.anchor().after(s - arc.anchor().s(), arc.curvature());
    }

    /** The angle from the beam's x towards its y at which the plane lies, behind any rotations at s. */
    double tilt(double s) {
        return turn - orbit.arcs().get(orbit.arcAt(s + ROUNDING)).roll();
    }
}

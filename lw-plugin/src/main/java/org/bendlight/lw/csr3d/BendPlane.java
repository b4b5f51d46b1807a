package org.bendlight.lw.csr3d;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Survey;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.csr1d.StretchLimits;

/** The orbit of a stretch in the one plane of its bends. An endless straight comes before it, and its last arc goes on for ever. */
final class BendPlane {
    /** Positions that are nearer than this are one. */
    static final double SAME_PLACE = 1e-8;

    /** Bends count as in one plane if they are within this angle of it. */
    private static final double ALIGNED = 1e-2;

    private final Orbit orbit;
    private final double turn;
    private final Survey survey;

    /** Refuses a stretch that is empty, or whose bends lie in different planes. */
    BendPlane(Orbit orbit, Effect.Stretch stretch, double lineLength) {
        this.orbit = orbit;
        double end = Math.min(lineLength, stretch.to());
        List<Orbit.Arc> inside = StretchLimits.arcs(orbit, stretch.from(), end, SAME_PLACE);
        double outwards = inside.stream()
                .filter(arc -> arc.curvature() != 0)
                .mapToDouble(arc -> arc.tilt() + arc.roll())
                .findFirst()
                .orElse(inside.get(0).roll());
        turn = Math.IEEEremainder(outwards - Math.PI / 4, Math.PI) + Math.PI / 4;

        List<Survey.Arc> arcs = new ArrayList<>();
        double start = stretch.from();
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
            double stop = arcs.size() + 1 == inside.size() ? Double.POSITIVE_INFINITY : arc.end();
            arcs.add(new Survey.Arc(start, stop, stop - start, curvature));
            start = stop;
        }
        survey = new Survey(arcs);
    }

    List<Survey.Arc> arcs() {
        return survey.arcs();
    }

    /** At a joint, that of the arc which ends there. */
    int indexAt(double s) {
        return survey.arcAt(Math.nextDown(s));
    }

    /** The arc through which a bunch has come to s. */
    Survey.Arc behind(double s) {
        return arcs().get(indexAt(s - SAME_PLACE));
    }

    Survey.Pose pose(double s) {
        return survey.pose(s);
    }

    /** The angle from the beam's x towards its y at which the plane lies, behind any rotations at s. */
    double tilt(double s) {
        return turn - orbit.arc(s + SAME_PLACE).roll();
    }
}

package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr1d.LineModel.overtakingLength;
import static org.bendlight.lw.csr3d.PlaneParticles.SLOPE;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;
import static org.bendlight.lw.csr3d.PlaneParticles.Y_SLOPE;

import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Survey;
import org.bendlight.api.tracking.CanonicalAction.Step;
import org.bendlight.lw.lienardwiechert.Speed;

/** The steps along the beamline, each of which gets two kicks. None crosses the end of a magnet or cavity. */
final class StepRule {
    /** The steps that a bend has in one overtaking length. */
    private static final double PER_OVERTAKING_LENGTH = 5;

    /** In rms lengths: how far the field from before a bend may slip in one step, and when it has left the bunch. */
    private static final double SLIPPAGE = 2.4;

    private static final double PASSED = 9;

    /** From the edge of a bend, each step ends this many times as far from a pole as it starts. */
    private static final double GROWTH = 2.2;

    /** That pole lies this share of one of the bend's steps before the edge. */
    private static final double FIRST = 0.5;

    /** The most that a step turns a phase: of the optics, of the bunch's tilting, or of space charge. */
    private static final double PHASE = 0.5;

    /** The most by which it changes the logarithm of a size of the bunch, and of its energy. */
    private static final double RESIZING = 0.35;

    private static final double ACCELERATION = 0.1;

    /** The betatron phase may turn this much further, since the maps between the kicks follow it exactly. */
    private static final double BETATRON_SPARE = 2;

    /** That of space charge may turn only this share of it, since two Gauss kicks are of second order in a force that moves the bunch. */
    private static final double PLASMA_SHARE = 0.35;

    /** No step is shorter than this share of what the orbit alone asks for. */
    private static final double SHORTEST = 0.01;

    private final BendPlane plane;
    private final Orbit orbit;
    private final double end;
    private final double refinement;
    private final NavigableSet<Double> edges = new TreeSet<>();

    StepRule(BendPlane plane, Beamline beamline, Orbit orbit, double end, double refinement) {
        this.plane = plane;
        this.orbit = orbit;
        this.end = end;
        this.refinement = refinement;
        double s = 0;
        for (Element element : beamline.elements()) {
            if (!element.isFieldFree() && element.curvature() == 0) {
                edges.add(s);
                edges.add(s + element.length());
            }
            s += element.length();
        }
        plane.arcs().forEach(arc -> edges.add(arc.end()));
        edges.add(end);
    }

    /**
     * @param detail by how much the bunch's structure is finer than a Gaussian's
     * @param potential kQ over the rest energy, in metres
     * @param limit the longest step that the chamber allows
     */
    Step next(Envelope bunch, double detail, double potential, double limit) {
        double s = bunch.s();
        int index = plane.indexAt(s + BendPlane.SAME_PLACE);
        Survey.Arc arc = plane.arcs().get(index);
        double edge = Objects.requireNonNull(edges.higher(s + BendPlane.SAME_PLACE));
        double length = bunch.length() / detail;
        double pole = Double.NEGATIVE_INFINITY;
        double longest = Math.min(edge - s, limit / refinement);
        if (arc.curvature() != 0) {
            longest = Math.min(longest, inBend(arc, shortestInBend(bunch, arc) / detail) / refinement);
        }
        Survey.Arc before = plane.arcs().get(index - 1);
        if (before.curvature() != 0) {
            pole = arc.start() - FIRST * inBend(before, length);
        }
        longest = Math.min(longest, (s - pole) * (Math.pow(GROWTH, 1 / refinement) - 1));

        Survey.Arc bend = arc.curvature() != 0 ? arc : before;
        if (bend.curvature() != 0) {
            longest = Math.min(longest, whileFieldPasses(bunch, bend, detail, longest) / refinement);
        }
        double step = Math.max(SHORTEST * longest, Math.min(longest, PHASE * period(bunch, potential) / refinement));
        while (step > SHORTEST * longest && !isGentle(bunch, step)) {
            step *= 0.85;
        }
        // What is left before an edge is shared by two steps, rather than left as a sliver.
        double left = edge - s;
        return new Step(left <= 1.1 * step ? edge : s + Math.min(step, left / 2), pole);
    }

    boolean isAtEnd(double s) {
        return s >= end - BendPlane.SAME_PLACE;
    }

    /** The distance behind the bunch over which its field changes, on the arc through which it has come. */
    double scale(Envelope bunch) {
        double s = bunch.s();
        int index = plane.indexAt(s - BendPlane.SAME_PLACE);
        Survey.Arc arc = plane.arcs().get(index);
        double scale = Math.min(period(bunch, 0), 10 * bunch.gamma() * bunch.gamma() * bunch.length());
        if (arc.curvature() != 0) {
            scale = Math.min(scale, inBend(arc, shortestInBend(bunch, arc)));
        } else if (index > 0 && plane.arcs().get(index - 1).curvature() != 0) {
            scale = Math.min(scale, s - arc.start() + inBend(plane.arcs().get(index - 1), bunch.length()));
        }
        // A difference across a lens or a gain in energy would need that element's own map.
        Double edge = edges.lower(s - BendPlane.SAME_PLACE);
        double shortest = SHORTEST * scale;
        while (scale > shortest && !isGentle(bunch, -scale)) {
            scale *= 0.85;
        }
        return edge == null ? scale / refinement : Math.min(scale / refinement, s - edge);
    }

    /** A wide bunch tilts in a bend and seems longer, but the field that it brought along is as thin as it was at the entrance. */
    private double shortestInBend(Envelope bunch, Survey.Arc bend) {
        return Math.min(bunch.length(), bunch.at(plane, bend.start()).envelope().length());
    }

    /**
     * The field from before a bend goes straight on, and slips through the bunch at half the square of the angle. It is strong, and as
     * sharp as the bunch's own features. This is the step that follows it, and infinite once it has passed.
     */
    private double whileFieldPasses(Envelope bunch, Survey.Arc bend, double detail, double step) {
        double length = shortestInBend(bunch, bend);
        double bent = Math.min(bunch.s(), bend.end()) - bend.start();
        double slipped = Math.pow(bend.curvature() * bent, 2) / 2 * (bunch.s() - bend.start() - 2 * bent / 3);
        double angle = bend.curvature() * (Math.min(bunch.s() + step / detail, bend.end()) - bend.start());

        // The far tail of that field needs no finer steps than its core.
        double rate =
                Math.min(angle * angle, Math.pow(bend.curvature() * overtakingLength(length, bend.curvature()), 2)) / 2;
        return slipped > PASSED * length ? Double.POSITIVE_INFINITY : SLIPPAGE * length / (detail * rate);
    }

    private static double inBend(Survey.Arc bend, double length) {
        return Math.min(
                overtakingLength(length, bend.curvature()) / PER_OVERTAKING_LENGTH, (bend.end() - bend.start()) / 3);
    }

    /** The length in which the fastest of the betatron and plasma oscillations turns by a radian. */
    private static double period(Envelope bunch, double potential) {
        double momentum = Speed.of(bunch.gamma()).beta() * bunch.gamma();
        double width = bunch.width();
        double height = bunch.rms(Y);
        double longest = Math.max(bunch.gamma() * bunch.length(), Math.max(width, height));
        double plasma = 0.8
                * potential
                / (momentum * momentum * longest * (width + height))
                / Math.min(bunch.gamma() * bunch.length(), Math.min(width, height));
        return Math.min(
                PLASMA_SHARE / Math.sqrt(plasma),
                Math.min(bunch.rms(X) / bunch.rms(SLOPE), height / bunch.rms(Y_SLOPE)) * BETATRON_SPARE);
    }

    private boolean isGentle(Envelope bunch, double step) {
        Envelope.Carried carried = bunch.at(plane, bunch.s() + step);
        Envelope later = carried.envelope();
        double resizing = Math.max(
                Math.abs(Math.log(later.length() / bunch.length())), Math.abs(Math.log(later.width() / bunch.width())));
        double gain = Math.log(
                orbit.energy(later.s() - BendPlane.SAME_PLACE) / orbit.energy(bunch.s() + BendPlane.SAME_PLACE));
        return refinement * resizing < RESIZING
                && refinement * Math.abs(Math.atan2(carried.turn()[1], carried.turn()[0])) < PHASE
                && refinement * Math.abs(gain) < ACCELERATION;
    }
}

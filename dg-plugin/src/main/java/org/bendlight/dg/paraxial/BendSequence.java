package org.bendlight.dg.paraxial;

import java.util.List;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Survey;

/**
 * The arcs and straights that the field passes, from the first bend on, and the waves that they excite.
 *
 * @param tolerance the error to aim for when guessing which waves matter
 */
record BendSequence(List<Survey.Arc> arcs, boolean endless, Chamber.Uniform chamber, double tolerance) {
    static BendSequence of(Beamline beamline, Chamber.Uniform chamber, double tolerance) {
        return new BendSequence(
                beamline.arcs().stream().dropWhile(arc -> arc.curvature() == 0).toList(),
                beamline.isEndless(),
                chamber,
                tolerance);
    }

    /** The arcs up to the end of the last bend. */
    List<Survey.Arc> bends() {
        return arcs.isEmpty() || arcs.get(arcs.size() - 1).curvature() != 0 ? arcs : arcs.subList(0, arcs.size() - 1);
    }

    double length() {
        return arcs.stream().mapToDouble(Survey.Arc::length).sum();
    }

    double largestCurvature() {
        return arcs.stream().mapToDouble(arc -> Math.abs(arc.curvature())).max().orElse(0);
    }

    /** About the largest angle between radiation and the orbit: the orbit's turn, unless the outer wall comes first. */
    double angle() {
        double direction = 0;
        double least = 0;
        double most = 0;
        for (Survey.Arc arc : arcs) {
            direction += arc.length() * arc.curvature();
            least = Math.min(least, direction);
            most = Math.max(most, direction);
        }
        return Math.min(most - least, Math.sqrt(chamber.width() * largestCurvature()) * (bends().size() > 1 ? 1.3 : 1));
    }

    /**
     * The same for the rays that can come back to the bunch. A steep one falls far behind in a drift, so bends add up only across drifts that are
     * shorter than they are.
     */
    double angleNearBunch() {
        double largest = 0;
        double turn = 0;
        double bent = 0;
        for (Survey.Arc arc : arcs) {
            if (arc.curvature() * turn < 0 || (arc.curvature() == 0 && arc.length() > bent)) {
                turn = 0;
                bent = 0;
            }
            turn += arc.length() * arc.curvature();
            bent += arc.curvature() == 0 ? 0 : arc.length();
            largest = Math.max(largest, Math.abs(turn));
        }
        return Math.min(angle(), 1.2 * largest);
    }

    /** A cutoff that takes in a few modes each way, and enough that a cutoff a fifth higher takes in more. */
    double lowestCutoff() {
        return Math.PI
                * Math.max(
                        4 / Math.min(chamber.width(), chamber.height()),
                        10 / Math.max(chamber.width(), chamber.height()));
    }

    /** A first guess of the largest transverse wavenumber in the field: rays with their natural cone, or diffraction. */
    double cutoff(double k) {
        double cone = -0.3 * Math.log10(tolerance) * Math.cbrt(k * k * largestCurvature());
        return Math.max(k * angle() + cone, diffraction(k));
    }

    /** The transverse wavenumber that the ends of the longest bend excite. */
    double diffraction(double k) {
        double longest = arcs.stream()
                .filter(arc -> arc.curvature() != 0)
                .mapToDouble(Survey.Arc::length)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return 3 * Math.sqrt(k / longest);
    }

    /** About how far behind the bunch the steepest rays have fallen at the end. */
    double lag() {
        return length() * angle() * angle() / 2;
    }

    /** How fast the phase of a wave of this transverse wavenumber turns, in radians per metre. */
    double frequency(double k, double cutoff) {
        return cutoff * cutoff / (2 * k);
    }
}

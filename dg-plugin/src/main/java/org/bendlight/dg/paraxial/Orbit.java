package org.bendlight.dg.paraxial;

import java.util.List;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;

/** The arcs and straights that the field passes, from the first bend on, and the waves that they excite. */
record Orbit(List<Beamline.Arc> arcs, boolean endless, Chamber.Uniform chamber) {
    static Orbit of(Beamline beamline, Chamber.Uniform chamber) {
        return new Orbit(
                beamline.arcs().stream().dropWhile(arc -> arc.curvature() == 0).toList(),
                beamline.isEndless(),
                chamber);
    }

    /** The arcs up to the end of the last bend. */
    List<Beamline.Arc> bends() {
        return arcs.isEmpty() || arcs.get(arcs.size() - 1).curvature() != 0 ? arcs : arcs.subList(0, arcs.size() - 1);
    }

    double length() {
        return arcs.stream().mapToDouble(Beamline.Arc::length).sum();
    }

    double largestCurvature() {
        return arcs.stream().mapToDouble(arc -> Math.abs(arc.curvature())).max().orElse(0);
    }

    /** About the largest angle between radiation and the orbit: the orbit's turn, unless the outer wall comes first. */
    double angle() {
        double direction = 0;
        double least = 0;
        double most = 0;
        for (Beamline.Arc arc : arcs) {
            direction += arc.length() * arc.curvature();
            least = Math.min(least, direction);
            most = Math.max(most, direction);
        }
        return Math.min(most - least, Math.sqrt(chamber.width() * largestCurvature()) * (bends().size() > 1 ? 1.3 : 1));
    }

    /** A transverse wavenumber that takes in the lowest few modes of the chamber. */
    double lowestCutoff() {
        return 4 * Math.PI / Math.min(chamber.width(), chamber.height());
    }

    /** A first guess of the largest transverse wavenumber in the field: rays with their natural cone, or diffraction. */
    double cutoff(double k) {
        double longest = arcs.stream()
                .filter(arc -> arc.curvature() != 0)
                .mapToDouble(Beamline.Arc::length)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.max(k * angle() + 0.3 * Math.cbrt(k * k * largestCurvature()), 3 * Math.sqrt(k / longest));
    }

    /** How fast the phase of a wave of this transverse wavenumber turns, in radians per metre. */
    double frequency(double k, double cutoff) {
        return cutoff * cutoff / (2 * k);
    }
}

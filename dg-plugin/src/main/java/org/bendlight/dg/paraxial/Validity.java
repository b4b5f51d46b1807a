package org.bendlight.dg.paraxial;

import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;

/** Tells the user what the paraxial model leaves out, and where a case strains it. */
record Validity(Beamline beamline, Orbit orbit, Optional<Bunch> bunch, RunContext context) {
    private static final double LARGE_ANGLE = 0.4;

    void noteOmissions() {
        if (orbit.arcs().isEmpty()) {
            context.notice("The beamline has no bend, so the beam radiates nothing.");
        }
        if (beamline.elements().stream().anyMatch(Element.Quadrupole.class::isInstance)) {
            context.notice("Solver 'paraxial' treats quadrupoles as drifts.");
        }
        if (beamline.elements().stream()
                .anyMatch(element ->
                        element instanceof Element.Bend bend && (bend.entryAngle() != 0 || bend.exitAngle() != 0))) {
            context.notice("Solver 'paraxial' leaves out the pole-face angles e1 and e2.");
        }
        bunch.ifPresent(beam -> {
            if (beam.sigmaX().orElse(0) > 0 || beam.sigmaY().orElse(0) > 0) {
                context.notice("Solver 'paraxial' treats the bunch as a line, and leaves out sigma-x and sigma-y.");
            }
            if (beam.energy().isPresent()) {
                context.notice("Solver 'paraxial' takes v = c; the energy does not enter the fields.");
            }
        });
    }

    /** Checks a range of wavenumbers that matters to a result. */
    void check(double lowest, double highest) {
        double curvature = orbit.largestCurvature();
        if (curvature == 0 || highest == 0) {
            return;
        }
        if (orbit.angle() > LARGE_ANGLE) {
            context.warn("Radiation runs at up to " + Dimension.ANGLE.format(orbit.angle())
                    + " to the orbit, but the paraxial model needs small angles. The chamber is wide for this radius.");
        }
        double limit =
                3 * Math.PI / Math.min(orbit.chamber().width(), orbit.chamber().height());
        if (lowest < limit) {
            context.warn("The paraxial model needs k well above the chamber's cut-off. Results that rest on k below "
                    + Dimension.INVERSE_LENGTH.format(limit) + " are only a guide.");
        }
        bunch.ifPresent(beam -> {
            double gamma = beam.energy().orElse(Double.POSITIVE_INFINITY)
                    / beam.species().restEnergy();
            if (highest > 0.01 * Math.pow(gamma, 3) * curvature) {
                context.warn("At gamma = " + Dimension.NONE.format(gamma) + ", k = "
                        + Dimension.INVERSE_LENGTH.format(highest)
                        + " is not far below the critical wavenumber, so v = c overstates the radiation.");
            }
            double derbenev = beam.sigmaX().orElse(0)
                    * Math.cbrt(curvature / Math.pow(beam.lineDensity().rms(), 2));
            if (derbenev > 0.5) {
                context.warn("The bunch is too wide to count as a line: Derbenev's parameter is "
                        + Dimension.NONE.format(derbenev) + ", and should be well below 1.");
            }
        });
    }
}

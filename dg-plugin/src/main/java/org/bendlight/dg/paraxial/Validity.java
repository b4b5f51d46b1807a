package org.bendlight.dg.paraxial;

import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.checks.LineBeamCheck;

/** Tells the user what the paraxial model leaves out, and where a case strains it. */
record Validity(LineBeamCheck beam, BendSequence orbit, Pipe pipe, RunContext context) {
    private static final double LARGE_ANGLE = 0.4;

    void noteOmissions() {
        if (orbit.arcs().isEmpty() && pipe.wall().isEmpty()) {
            context.notice("The beamline has no bend, so the beam radiates nothing.");
        }
        beam.explain(pipe.chamber(), false);
    }

    /** Checks a range of wavenumbers that matters to a result. */
    void check(double lowest, double highest) {
        pipe.fault(highest).or(() -> pipe.fault(lowest)).ifPresent(fault -> {
            throw BadInputException.inCase(
                    pipe.wallKey(),
                    fault,
                    "Check the conductivity and its unit, and the range of k or the bunch's length.");
        });
        if (orbit.arcs().isEmpty() || highest == 0) {
            return;
        }
        if (orbit.angle() > LARGE_ANGLE) {
            context.warn(
                    "Radiation runs at up to " + Dimension.ANGLE.format(orbit.angle())
                            + " to the orbit, but the paraxial model needs small angles. The chamber is wide for this radius. Use the solver 'maxwell'.");
        }
        double limit =
                3 * Math.PI / Math.min(orbit.chamber().width(), orbit.chamber().height());
        if (lowest < limit) {
            context.warn("The paraxial model needs k well above the chamber's cut-off. Results that rest on k below "
                    + Dimension.INVERSE_LENGTH.format(limit) + " are only a guide, and this case goes down to "
                    + Dimension.INVERSE_LENGTH.format(lowest) + ". The solver 'maxwell' holds there.");
        }
        beam.check(highest);
    }
}

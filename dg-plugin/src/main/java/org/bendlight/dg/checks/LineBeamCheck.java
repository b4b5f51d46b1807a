package org.bendlight.dg.checks;

import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;

/** Tells the user what a model of a rigid, thin beam at v = c leaves out, and where a case strains it. */
public record LineBeamCheck(String solver, Beamline beamline, Optional<Bunch> bunch, RunContext context) {
    /** Gives the notices, and the warnings for a bunch in this chamber. {@code hasHeight} says whether the model does use the bunch's height. */
    public void explain(Chamber chamber, boolean hasHeight) {
        String subject = "Solver '" + solver + "' ";
        if (beamline.elements().stream().anyMatch(element -> element.k1() != 0)) {
            context.notice(subject + "treats quadrupoles as drifts.");
        }
        if (beamline.elements().stream().anyMatch(element -> element.e1() != 0 || element.e2() != 0)) {
            context.notice(subject + "leaves out the pole-face angles e1 and e2.");
        }
        bunch.ifPresent(beam -> {
            if (beam.sigmaX().orElse(0) > 0 || (!hasHeight && beam.sigmaY().orElse(0) > 0)) {
                context.notice(subject
                        + (hasHeight
                                ? "treats the bunch as a thin ribbon, and leaves out sigma-x."
                                : "treats the bunch as a line, and leaves out sigma-x and sigma-y."));
            }
            if (beam.particleCount().isPresent()) {
                context.notice(subject + "treats the bunch as rigid, and leaves out its particles.");
            }
            if (beam.energy().isPresent()) {
                context.notice(subject + "takes v = c; the energy does not enter the fields.");
            }

            ModelLimits limits = new ModelLimits(context);
            Orbit orbit = new Orbit(beamline);
            limits.thinBunch(beam, orbit);
            limits.centredBunch(beam, chamber, hasHeight);
            beam.energy().ifPresent(energy -> limits.noSpaceCharge(beam, orbit, s -> energy, chamber.height(), false));
        });
    }

    /** Gives the warning for results that rest on wavenumbers up to {@code highest}. */
    public void check(double highest) {
        double curvature = beamline.largestCurvature();
        bunch.filter(beam -> curvature > 0).ifPresent(beam -> {
            double gamma = beam.energy().orElse(Double.POSITIVE_INFINITY)
                    / beam.species().restEnergy();
            if (!ModelLimits.isUltrarelativistic(highest, gamma, curvature)) {
                context.warn(
                        "At gamma = " + Dimension.NONE.format(gamma) + ", k = "
                                + Dimension.INVERSE_LENGTH.format(highest)
                                + " is " + Dimension.NONE.format(highest / (1.5 * Math.pow(gamma, 3) * curvature))
                                + " times the critical wavenumber, so v = c overstates the radiation. The solver 'csr-1d' takes the energy.");
            }
        });
    }
}

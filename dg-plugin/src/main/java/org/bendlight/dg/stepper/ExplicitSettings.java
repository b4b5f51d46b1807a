package org.bendlight.dg.stepper;

import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/** The keys of a stepper that has a stability limit. With neither, the solver chooses the step. */
public record ExplicitSettings(
        @Key(
                value = "longest step, along s or as c dt",
                unit = Dimension.LENGTH,
                positive = true,
                finer = Finer.WHEN_SMALLER)
        Optional<Double> step,

        @Key(value = "step as a share of the stability limit", positive = true, max = 1, finer = Finer.WHEN_SMALLER)
        Optional<Double> courant) {
    public ExplicitSettings {
        if (step.isPresent() && courant.isPresent()) {
            throw BadInputException.atKey("courant", "Both step and courant are given.", "Keep one of the two.");
        }
    }

    OptionalDouble fixedStep(double stableStep) {
        return step.or(() -> courant.map(share -> share * stableStep))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }
}

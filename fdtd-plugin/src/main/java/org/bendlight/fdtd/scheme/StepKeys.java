package org.bendlight.fdtd.scheme;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/** The keys of a field scheme. */
public record StepKeys(
        @Key(value = "the step, as c dt", unit = Dimension.LENGTH, positive = true, finer = Finer.WHEN_SMALLER)
        Optional<Double> step,

        @Key(
                value = "the step as a share of the stability limit, or for ADI of Yee's limit; 1 by default",
                positive = true,
                finer = Finer.WHEN_SMALLER)
        Optional<Double> courant) {
    public StepKeys {
        if (step.isPresent() && courant.isPresent()) {
            throw BadInputException.atKey("courant", "Both step and courant are given.", "Keep one of the two.");
        }
    }
}

package org.example.schemes;

import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/** The one key of both schemes. Bendlight checks its bounds, and shows it in {@code describe}. */
record Courant(
        @Key(
                value = "the step as a share of the stability limit; by default the solver chooses",
                positive = true,
                max = 1,
                finer = Finer.WHEN_SMALLER)
        Optional<Double> courant) {
    OptionalDouble step(double limit) {
        return courant.stream().mapToDouble(share -> share * limit).findFirst();
    }
}

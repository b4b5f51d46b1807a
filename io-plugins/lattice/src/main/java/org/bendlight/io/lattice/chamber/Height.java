package org.bendlight.io.lattice.chamber;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;

/** The height of a chamber that also exists in two dimensions. */
final class Height {
    static final String MEANING = "full size in y; needed in three dimensions";

    private Height() {}

    /** Infinite in two dimensions. */
    static double of(Optional<Double> height, Space space, RunContext context) {
        if (space == Space.TWO_D) {
            height.ifPresent(given -> context.notice("In two dimensions, the chamber's height is left out."));
            return Double.POSITIVE_INFINITY;
        }
        return height.orElseThrow(() -> BadInputException.atKey(
                "", "The key 'height' is missing.", "Add height (full size in y), or set dimensions: 2."));
    }
}

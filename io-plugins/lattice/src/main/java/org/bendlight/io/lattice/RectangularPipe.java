package org.bendlight.io.lattice;

import jakarta.inject.Inject;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A rectangular pipe that follows the orbit. */
record RectangularPipe(Settings settings, Space space, RunContext context) implements ChamberShape {
    record Settings(
            @Key(value = "full size in x", unit = Dimension.LENGTH, positive = true)
            double width,

            @Key(value = "full size in y; needed in three dimensions", unit = Dimension.LENGTH, positive = true)
            Optional<Double> height) {}

    @Inject
    RectangularPipe {}

    @Override
    public Chamber chamber() {
        if (space == Space.TWO_D) {
            settings.height()
                    .ifPresent(height -> context.notice("In two dimensions, the chamber's height is left out."));
            return new Chamber.Rectangular(settings.width(), Double.POSITIVE_INFINITY);
        }
        return new Chamber.Rectangular(
                settings.width(),
                settings.height()
                        .orElseThrow(() -> BadInputException.atKey(
                                "", "The key 'height' is missing.", "Add height (full size in y): a length above 0.")));
    }
}

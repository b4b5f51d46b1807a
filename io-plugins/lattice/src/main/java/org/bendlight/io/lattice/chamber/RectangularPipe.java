package org.bendlight.io.lattice.chamber;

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

            @Key(value = Height.MEANING, unit = Dimension.LENGTH, positive = true)
            Optional<Double> height,

            @Key(inline = true) PipeKeys pipe) {}

    @Override
    public Chamber chamber() {
        if (space == Space.TWO_D && !settings.pipe().isPlain()) {
            throw BadInputException.inCase(
                    "dimensions",
                    "A material and an offset beam need three dimensions.",
                    "Remove this key. The chamber 'profile' gives an offset in two.");
        }
        return settings.pipe()
                .around(new Chamber.Rectangular(settings.width(), Height.of(settings.height(), space, context)));
    }
}

package org.bendlight.io.lattice.chamber;

import java.util.Optional;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A closed box. */
record BoxCavity(Settings settings, Space space, RunContext context) implements ChamberShape {
    record Settings(
            @Key(value = "full size in z", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(value = "full size in x", unit = Dimension.LENGTH, positive = true)
            double width,

            @Key(value = Height.MEANING, unit = Dimension.LENGTH, positive = true)
            Optional<Double> height) {}

    @Override
    public Chamber chamber() {
        return new Chamber.Cavity(
                Optional.of(new Chamber.Footprint(settings.length(), settings.width(), false)),
                Height.of(settings.height(), space, context));
    }
}

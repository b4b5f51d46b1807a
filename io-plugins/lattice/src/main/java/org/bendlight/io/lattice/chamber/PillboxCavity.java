package org.bendlight.io.lattice.chamber;

import java.util.Optional;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A closed cylinder. */
record PillboxCavity(Settings settings, Space space, RunContext context) implements ChamberShape {
    record Settings(
            @Key(value = "radius in the plane of z and x", unit = Dimension.LENGTH, positive = true)
            double radius,

            @Key(value = Height.MEANING, unit = Dimension.LENGTH, positive = true)
            Optional<Double> height) {}

    @Override
    public Chamber chamber() {
        double diameter = 2 * settings.radius();
        return new Chamber.Cavity(
                Optional.of(new Chamber.Footprint(diameter, diameter, true)),
                Height.of(settings.height(), space, context));
    }
}

package org.bendlight.lw.element;

import java.util.Optional;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/** Turns the beam frame about the orbit for good: x′ = x·cos + y·sin, and alike for the momenta. Later bends follow the new axes. */
record Rotation(Settings settings) implements BuiltInElement {
    record Settings(
            @Key(value = "angle from the old x towards the old y", unit = Dimension.ANGLE)
            double angle,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Override
    public double rotation() {
        return settings.angle();
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        Coordinates.rotate(particles, rotation());
    }

    @Override
    public Optional<Substitute> substitute() {
        return rotation() == 0 ? asDrift("", false) : Optional.empty();
    }

    @Override
    public String description() {
        return "a rotation of the beam frame";
    }
}

package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/** Turns the beam frame about the orbit for good: x′ = x·cos + y·sin, and alike for the momenta. Later bends follow the new axes. */
record Rotation(double rotation) implements MappedElement {
    record Settings(
            @Key(value = "angle from the old x towards the old y", unit = Dimension.ANGLE)
            double angle) {}

    record Entry(Settings settings) implements BeamlineEntry {
        @Inject
        Entry {}

        @Override
        public List<Element> elements() {
            return List.of(new Rotation(settings.angle()));
        }
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        Coordinates.rotate(particles, rotation);
    }

    @Override
    public Optional<Substitute> substitute() {
        return rotation == 0 ? asDrift("", false) : Optional.empty();
    }

    @Override
    public String label() {
        return "a rotation of the beam frame";
    }
}

package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.Optional;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;

/** Gives the reference a new energy, and so resets all later magnets. No particle changes its own. */
record ReferenceEnergy(Settings settings, double gain) implements BuiltInElement.Tuned {
    static final ReferenceEnergy OF_BUNCH = new ReferenceEnergy(new Settings(Optional.empty(), Optional.empty()));

    record Settings(
            @Key(value = "the new total energy; by default the bunch's mean", unit = Dimension.ENERGY, positive = true)
            Optional<Double> energy,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Inject
    ReferenceEnergy(Settings settings) {
        this(settings, 0);
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        return new ReferenceEnergy(
                settings,
                settings.energy()
                        .map(given -> given - bunch.own().referenceEnergy())
                        .orElseGet(() -> bunch.mean(Particles.Coordinate.ENERGY)));
    }

    @Override
    public double referenceGain(double from, double to) {
        return gain;
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("changes of the reference energy", settings.energy().isPresent());
    }

    @Override
    public String description() {
        return "a change of the reference energy";
    }
}

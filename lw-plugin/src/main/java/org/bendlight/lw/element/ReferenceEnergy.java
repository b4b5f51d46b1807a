package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/** Gives the reference a new energy, and so resets all later magnets. No particle changes its own. */
record ReferenceEnergy(Optional<Double> energy, double gain) implements MappedElement {
    static final ReferenceEnergy OF_BUNCH = new ReferenceEnergy(Optional.empty(), 0);

    record Settings(
            @Key(value = "the new total energy; by default the bunch's mean", unit = Dimension.ENERGY, positive = true)
            Optional<Double> energy) {}

    record Entry(Settings settings) implements BeamlineEntry {
        @Inject
        Entry {}

        @Override
        public List<Element> elements() {
            return List.of(new ReferenceEnergy(settings.energy(), 0));
        }
    }

    @Override
    public boolean dependsOnBunch() {
        return true;
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        return new ReferenceEnergy(
                energy,
                energy.map(given -> given - bunch.own().referenceEnergy())
                        .orElseGet(() -> bunch.mean(Particles.Coordinate.ENERGY)));
    }

    @Override
    public double referenceGain(double from, double to) {
        return gain;
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {}

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("changes of the reference energy", energy.isPresent());
    }

    @Override
    public String label() {
        return "a change of the reference energy";
    }
}

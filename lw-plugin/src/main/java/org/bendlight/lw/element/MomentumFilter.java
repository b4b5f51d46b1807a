package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.Optional;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/** Removes particles by δ = Δp/p₀, as PFILTER of elegant does: those beyond a limit, and given shares of the lowest and highest. */
record MomentumFilter(Settings settings, double least, double most) implements BuiltInElement.Tuned {
    enum About {
        REFERENCE,
        BUNCH
    }

    record Settings(
            @Key(
                    value = "the largest relative deviation that passes",
                    byDefault = "infinite",
                    positive = true,
                    mayBeInfinite = true)
            double limit,

            @Key(value = "the momentum from which that counts", byDefault = "reference")
            About about,

            @Key(
                    value = "the share of the particles with the lowest momenta to remove",
                    byDefault = "0",
                    min = 0,
                    max = 1)
            double lowest,

            @Key(value = "the same for the highest", byDefault = "0", min = 0, max = 1)
            double highest,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Inject
    MomentumFilter(Settings settings) {
        this(settings, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** With the limits as energies. */
    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        ParticleBlock all = new ParticleBlock(bunch.own(), 0, bunch.own().count(), 0);
        double p = settings.about() == About.BUNCH
                ? Coordinates.momentum(all, bunch.mean(Particles.Coordinate.ENERGY))
                : 1;
        double low = settings.limit() < 1 ? Coordinates.energy(all, p * (1 - settings.limit()) - 1) : least;
        double high =
                Double.isFinite(settings.limit()) ? Coordinates.energy(all, p * (1 + settings.limit()) - 1) : most;
        if (settings.lowest() > 0) {
            low = Math.max(low, Quantile.fromBelow(bunch, Particles.Coordinate.ENERGY, settings.lowest()));
        }
        if (settings.highest() > 0) {
            high = Math.min(high, Quantile.fromAbove(bunch, Particles.Coordinate.ENERGY, settings.highest()));
        }
        return new MomentumFilter(settings, low, high);
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        double[] energy = particles.energy();
        for (int i = particles.from(); i < particles.to(); i++) {
            if (energy[i] < least || energy[i] > most) {
                particles.lose(i);
            }
        }
    }

    @Override
    public boolean isOptical() {
        return false;
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("momentum filters", false);
    }

    @Override
    public String description() {
        return "a momentum filter";
    }
}

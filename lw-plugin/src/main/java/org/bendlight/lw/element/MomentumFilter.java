package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/** Removes particles by δ = Δp/p₀, as PFILTER of elegant does: those beyond a limit, and given shares of the lowest and highest. */
record MomentumFilter(Settings settings, double least, double most) implements MappedElement {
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
            double highest) {}

    record Entry(Settings settings) implements BeamlineEntry {
        @Inject
        Entry {}

        @Override
        public List<Element> elements() {
            return List.of(new MomentumFilter(settings, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
    }

    @Override
    public boolean dependsOnBunch() {
        return true;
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
        if (settings.lowest() > 0 || settings.highest() > 0) {
            double[] sorted = Arrays.copyOf(all.energy(), all.to());
            Arrays.sort(sorted);
            int last = bunch.total() - 1;
            low = Math.max(
                    low,
                    orderStatistic(sorted, Math.min(last, (int) (settings.lowest() * bunch.total())), bunch.ranks()));
            high = Math.min(
                    high,
                    orderStatistic(
                            sorted, Math.max(0, last - (int) (settings.highest() * bunch.total())), bunch.ranks()));
        }
        return new MomentumFilter(settings, low, high);
    }

    /** The value at an index, if the sorted values of all ranks were merged. Bisection finds it without moving them. */
    private static double orderStatistic(double[] sorted, int index, Ranks ranks) {
        double below = Math.nextDown(ranks.min(sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[0]));
        double above = ranks.max(sorted.length == 0 ? Double.NEGATIVE_INFINITY : sorted[sorted.length - 1]);
        for (double middle = (below + above) / 2; middle > below && middle < above; middle = (below + above) / 2) {
            if (ranks.sum(countUpTo(sorted, middle))[0] > index) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    private static int countUpTo(double[] sorted, double limit) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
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
    public String label() {
        return "a momentum filter";
    }
}

package org.bendlight.fdtd.source;

import jakarta.inject.Inject;
import java.util.SplittableRandom;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.settings.Key;

/** Uniform noise. A value depends only on the seed and its place, and so not on the number of threads. */
public record RandomField(Settings settings) implements Excitation.Initial {
    /** The keys of this source. */
    public record Settings(
            @Key(value = "picks one of the possible fields", byDefault = "1", min = 0)
            int seed) {}

    @Inject
    public RandomField {}

    @Override
    public double bandwidth() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double at(FieldComponent field, Triple position, double time) {
        long key = mix(
                mix(mix(31L * settings.seed() + field.name().hashCode(), position.z()), position.x()), position.y());
        return 2 * new SplittableRandom(key).nextDouble() - 1;
    }

    private static long mix(long key, double coordinate) {
        return new SplittableRandom(key).nextLong() ^ Double.doubleToLongBits(coordinate);
    }
}

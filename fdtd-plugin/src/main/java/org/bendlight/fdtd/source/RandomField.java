package org.bendlight.fdtd.source;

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

    @Override
    public double bandwidth() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double at(FieldComponent field, Triple position, double time) {
        long key = mix(
                mix(
                        mix(mix(31L * settings.seed() + field.name().hashCode(), position.z()), position.x()),
                        position.y()),
                0);
        return 0x1p-63 * (double) key;
    }

    /** Odd multipliers and shifts spread every bit over all the others. */
    private static long mix(long key, double coordinate) {
        long bits = (key ^ (key >>> 31)) * 0x9e3779b97f4a7c15L + Double.doubleToLongBits(coordinate);
        bits = (bits ^ (bits >>> 32)) * 0xd1342543de82ef95L;
        return bits ^ (bits >>> 29);
    }
}

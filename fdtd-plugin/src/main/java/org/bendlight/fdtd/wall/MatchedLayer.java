package org.bendlight.fdtd.wall;

import org.bendlight.api.grid.GridSide;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/**
 * Bérenger's perfectly matched layer, as a stretched coordinate whose damping rises with the cube of the depth.
 *
 * <p>Source: Bérenger, J. Comput. Phys. 114, 185 (1994).
 */
public record MatchedLayer(Settings settings) implements GridSide.Layer {
    private static final int POWER = 3;

    /** Lets static fields in the layer fade. Waves longer than about a thousand cells are absorbed less. */
    private static final double SHIFT = 1e-3;

    /** The keys of this layer. */
    public record Settings(
            @Key(value = "thickness in cells", byDefault = "10", min = 2, max = 1000, finer = Finer.WHEN_LARGER)
            int cells,

            @Key(
                    value = "what would return head-on through the layer if its cells were infinitely fine",
                    byDefault = "1e-6",
                    min = 1e-16,
                    max = 0.5)
            double reflection) {}

    @Override
    public int cells() {
        return settings.cells();
    }

    @Override
    public double damping(double depth) {
        return -(POWER + 1) * Math.log(settings.reflection()) / (2 * cells()) * Math.pow(depth, POWER);
    }

    @Override
    public double shift(double depth) {
        return SHIFT;
    }
}

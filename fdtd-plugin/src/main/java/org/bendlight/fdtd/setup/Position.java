package org.bendlight.fdtd.setup;

import org.bendlight.api.grid.Triple;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A point in a case file. */
public record Position(
        @Key(value = "along z", unit = Dimension.LENGTH, byDefault = "0 m")
        double z,

        @Key(value = "along x", unit = Dimension.LENGTH, byDefault = "0 m")
        double x,

        @Key(value = "along y; left out in two dimensions", unit = Dimension.LENGTH, byDefault = "0 m")
        double y) {
    public Triple triple() {
        return new Triple(x, y, z);
    }
}

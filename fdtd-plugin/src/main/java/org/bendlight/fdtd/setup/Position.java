package org.bendlight.fdtd.setup;

import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.GridFields;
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

    /** For the key {@code at} of a diagnostic that reads the fields here. */
    public Triple inside(GridFields.Setup setup, String diagnostic) {
        if (!setup.isInside().test(triple())) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "The point 'at' of '" + diagnostic + "' is outside the chamber.",
                    "The chamber is centred on the origin; move the point into it.");
        }
        return triple();
    }
}

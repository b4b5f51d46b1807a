package org.bendlight.runtime.variant;

import org.bendlight.runtime.settings.Units;

/** The unit in which a varied key is drawn, and its size in SI. */
public record KeyAxis(String unit, double size) {
    /** An angle that the case gives in degrees is drawn in them. */
    public static KeyAxis of(String value) {
        return Units.symbol(value).matches("deg|°")
                ? new KeyAxis("deg", Math.PI / 180)
                : new KeyAxis(Units.dimension(value).baseUnit().replaceFirst("^/", "1/"), 1);
    }
}

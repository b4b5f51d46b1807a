package org.bendlight.api.settings;

/** The value of a key that may be of two kinds, such as a charge or a charge per length. */
public final class Quantity {
    private final double value;
    private final Dimension dimension;

    public Quantity(double value, Dimension dimension) {
        this.value = value;
        this.dimension = dimension;
    }

    /** In the base unit of its kind. */
    public double value() {
        return value;
    }

    public Dimension dimension() {
        return dimension;
    }
}

package org.bendlight.api.grid;

/** The global axes of a Cartesian grid, in right-handed order. */
public enum Axis {
    X,
    Y,
    Z;

    /** The next one in the cycle x, y, z. */
    public Axis next() {
        return this == X ? Y : this == Y ? Z : X;
    }
}

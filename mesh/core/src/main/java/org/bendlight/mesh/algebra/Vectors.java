package org.bendlight.mesh.algebra;

import org.bendlight.mesh.kernel.Lanes;

/** Operations on real vectors. */
public final class Vectors {
    private Vectors() {}

    /** The scalar product over the length of {@code a}, added up in an order that is the same in every run. */
    public static double dot(double[] a, double[] b) {
        return Lanes.dot(a, b);
    }
}

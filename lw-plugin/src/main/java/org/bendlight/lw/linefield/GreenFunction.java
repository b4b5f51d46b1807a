package org.bendlight.lw.linefield;

import java.util.function.ObjIntConsumer;

/**
 * Collects a Green's function: the field at z is Σ onDensity(ζ)·λ(z − ζ) + onSlope(ζ)·λ′(z − ζ). A model spreads the points of a
 * quadrature over ζ on it, so the function may be singular. It then gives the field of a bunch, or an impedance.
 */
public interface GreenFunction {
    /** One of the parts of {@link #inParts} is worth a thread's while if it covers about so many spacings. */
    int PART = 512;

    /** The least ζ that matters. */
    double low();

    double high();

    /** The distance in ζ over which the densities that it serves are smooth, about this ζ and further from zero. */
    double spacing(double slip);

    /** Adds weights at one ζ, if that matters. */
    void spread(double slip, double densityWeight, double slopeWeight);

    /** Lets so many independent parts of a model spread their weights, perhaps side by side. Each must use the function that it is given. */
    default void inParts(int count, ObjIntConsumer<GreenFunction> part) {
        for (int n = 0; n < count; n++) {
            part.accept(this, n);
        }
    }
}

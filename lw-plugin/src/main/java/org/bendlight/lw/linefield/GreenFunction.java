package org.bendlight.lw.linefield;

/**
 * Collects a Green's function: the field at z is Σ onDensity(ζ)·λ(z − ζ) + onSlope(ζ)·λ′(z − ζ). A model spreads the points of a
 * quadrature over ζ on it, so the function may be singular. It then gives the field of a bunch, or an impedance.
 */
public interface GreenFunction {
    /** The least ζ that matters. */
    double low();

    double high();

    /** The distance in ζ over which the densities that it serves are smooth, about this ζ and further from zero. */
    double spacing(double slip);

    /** Adds weights at one ζ, if that matters. */
    void spread(double slip, double densityWeight, double slopeWeight);
}

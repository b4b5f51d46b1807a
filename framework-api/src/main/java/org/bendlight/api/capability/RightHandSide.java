package org.bendlight.api.capability;

/** du/dt = F(t, u), for explicit steppers. */
public interface RightHandSide extends Registers {
    /** out = keep·out + scale·F(time, in). The two registers must differ. */
    void rate(double time, int in, double keep, double scale, int out);

    /** An upper bound on the size of the eigenvalues of ∂F/∂u, in 1/m. */
    double spectralRadius();

    /** An upper bound on their imaginary parts. They lie in the left half of the ellipse that the two bounds span. */
    default double largestFrequency() {
        return spectralRadius();
    }

    /** Whether they are all imaginary. */
    boolean isConservative();
}

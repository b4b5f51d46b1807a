package org.bendlight.api.capability;

/** du/dt = F(t, u), for explicit steppers. */
public interface RightHandSide extends Registers {
    /** out = keep·out + scale·F(time, in). The two registers must differ. */
    void rate(double time, int in, double keep, double scale, int out);

    /** An upper bound on the size of the eigenvalues of ∂F/∂u, in 1/m. */
    double spectralRadius();

    /** Whether those eigenvalues are all imaginary. If not, they lie in the left half-plane. */
    boolean isConservative();
}

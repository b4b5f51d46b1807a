package org.bendlight.api.capability;

import org.bendlight.api.model.Complex;

/** du/dt = A·u + b for a complex u with constant A and b, for implicit steppers. */
public interface ImplicitSolve extends Registers {
    /** Factorises 1 − h·A. The step may be complex, but its real part must be positive. */
    BackwardEuler factor(Complex h);

    /** out += weight·(target − out). */
    void moveTowards(int out, Complex weight, int target);

    /** A backward Euler step of one length. */
    @FunctionalInterface
    interface BackwardEuler {
        /** Solves out = in + h·(A·out + b). */
        void solve(int in, int out);
    }
}

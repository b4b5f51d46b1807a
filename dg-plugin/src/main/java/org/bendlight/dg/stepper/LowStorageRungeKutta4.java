package org.bendlight.dg.stepper;

import static org.bendlight.api.capability.Registers.STATE;

import org.bendlight.api.capability.RightHandSide;

/**
 * The five-stage, fourth-order Runge-Kutta method of Carpenter and Kennedy (NASA TM-109112, 1994), which needs one
 * register besides the state. Each stage does
 *
 * <pre>
 * r ← a·r + Δ·F(t + c·Δ, u),     u ← u + b·r.
 * </pre>
 *
 * It is stable for |λ|·Δ ≤ 3.34 on the imaginary axis, and up to 4.65 on the negative real axis.
 */
public final class LowStorageRungeKutta4 extends ExplicitStepper {
    private static final int RESIDUAL = 1;
    private static final double[] A = {
        0,
        -567301805773.0 / 1357537059087.0,
        -2404267990393.0 / 2016746695238.0,
        -3550918686646.0 / 2091501179385.0,
        -1275806237668.0 / 842570457699.0
    };
    private static final double[] B = {
        1432997174477.0 / 9575080441755.0,
        5161836677717.0 / 13612068292357.0,
        1720146321549.0 / 2090206949498.0,
        3134564353537.0 / 4481467310338.0,
        2277821191437.0 / 14882151754819.0
    };
    private static final double[] C = {
        0,
        1432997174477.0 / 9575080441755.0,
        2526269341429.0 / 6820363962896.0,
        2006345519317.0 / 3224310063776.0,
        2802321613138.0 / 2924317926251.0
    };

    public LowStorageRungeKutta4(ExplicitSettings settings) {
        super(settings, 4, RESIDUAL, new Limits(3.34, 4.55, 3.05));
    }

    @Override
    public Stepping start(RightHandSide system, double h) {
        system.reserve(workspace());
        return (time, steps) -> {
            for (long n = 0; n < steps; n++) {
                for (int stage = 0; stage < A.length; stage++) {
                    system.rate(time + ((double) n + C[stage]) * h, STATE, A[stage], h, RESIDUAL);
                    system.combine(STATE, 1, STATE, B[stage], RESIDUAL);
                }
            }
        };
    }
}

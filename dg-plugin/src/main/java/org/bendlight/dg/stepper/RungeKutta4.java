package org.bendlight.dg.stepper;

import static org.bendlight.api.capability.Registers.STATE;

import org.bendlight.api.capability.RightHandSide;

/**
 * The classical Runge-Kutta method, of fourth order.
 *
 * <pre>
 *  0  |
 * 1/2 | 1/2
 * 1/2 |  0  1/2
 *  1  |  0   0   1
 *     | 1/6 1/3 1/3 1/6
 * </pre>
 *
 * It is stable for |λ|·Δ ≤ 2√2 on the imaginary axis, and for |λ|·Δ ≤ 2.6 in the whole left half-plane.
 *
 * <p>Source: Kutta, Z. Math. Phys. 46, 435 (1901).
 */
public final class RungeKutta4 extends ExplicitStepper {
    private static final int SLOPE = 1;
    private static final int STAGE = 2;
    private static final int SUM = 3;

    public RungeKutta4(ExplicitSettings settings) {
        super(settings, 4, SUM, new Limits(2 * Math.sqrt(2), 2.6, 2.6));
    }

    @Override
    public Stepping start(RightHandSide system, double h) {
        system.reserve(workspace());
        return (time, steps) -> {
            for (long n = 0; n < steps; n++) {
                double t = time + (double) n * h;
                system.rate(t, STATE, 0, 1, SLOPE);
                system.combine(SUM, 1, STATE, h / 6, SLOPE);
                system.combine(STAGE, 1, STATE, h / 2, SLOPE);
                system.rate(t + h / 2, STAGE, 0, 1, SLOPE);
                system.combine(SUM, 1, SUM, h / 3, SLOPE);
                system.combine(STAGE, 1, STATE, h / 2, SLOPE);
                system.rate(t + h / 2, STAGE, 0, 1, SLOPE);
                system.combine(STAGE, 1, STATE, h, SLOPE);
                system.combine(STATE, 1, SUM, h / 3, SLOPE);
                system.rate(t + h, STAGE, 1, h / 6, STATE);
            }
        };
    }
}

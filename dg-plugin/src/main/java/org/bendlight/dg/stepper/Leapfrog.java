package org.bendlight.dg.stepper;

import static org.bendlight.api.capability.Registers.STATE;

import org.bendlight.api.capability.RightHandSide;

/**
 * The leapfrog method, uⁿ⁺¹ = uⁿ⁻¹ + 2Δ·F(uⁿ), of second order, started by one explicit midpoint step. It is stable for
 * |λ|·Δ &lt; 1 on the imaginary axis only. Agoh and Yokoya use it for the paraxial equation (Phys. Rev. ST Accel. Beams
 * 7, 054403, 2004).
 */
public final class Leapfrog extends ExplicitStepper {
    private static final int PREVIOUS = 1;
    private static final int SPARE = 2;

    public Leapfrog(ExplicitSettings settings) {
        super(settings, 2, SPARE, new Limits(1, 0, 1));
    }

    @Override
    public Stepping start(RightHandSide system, double h) {
        system.reserve(workspace());
        return new Stepping() {
            private boolean started;

            @Override
            public void advance(double time, long steps) {
                long n = 0;
                if (!started && steps > 0) {
                    copy(STATE, PREVIOUS);
                    copy(STATE, SPARE);
                    system.rate(time, STATE, 1, h / 2, SPARE);
                    system.rate(time + h / 2, SPARE, 1, h, STATE);
                    started = true;
                    n++;
                }
                for (; n + 1 < steps; n += 2) {
                    system.rate(time + (double) n * h, STATE, 1, 2 * h, PREVIOUS);
                    system.rate(time + (double) (n + 1) * h, PREVIOUS, 1, 2 * h, STATE);
                }
                if (n < steps) {
                    copy(PREVIOUS, SPARE);
                    copy(STATE, PREVIOUS);
                    system.rate(time + (double) n * h, STATE, 1, 2 * h, SPARE);
                    copy(SPARE, STATE);
                }
            }

            private void copy(int from, int to) {
                system.combine(to, 1, from, 0, from);
            }
        };
    }
}

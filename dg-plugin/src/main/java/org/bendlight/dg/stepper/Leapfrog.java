package org.bendlight.dg.stepper;

import static org.bendlight.api.capability.Registers.STATE;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.RightHandSide;

/**
 * The leapfrog method, uⁿ⁺¹ = uⁿ⁻¹ + 2Δ·F(uⁿ), of second order, started by one explicit midpoint step. It is stable for
 * |λ|·Δ &lt; 1 on the imaginary axis only. Agoh and Yokoya use it for the paraxial equation (Phys. Rev. ST Accel. Beams
 * 7, 054403, 2004).
 */
public record Leapfrog(ExplicitSettings settings) implements TimeStepper<RightHandSide> {
    private static final int PREVIOUS = 1;
    private static final int SPARE = 2;

    @Inject
    public Leapfrog {}

    @Override
    public Class<RightHandSide> needs() {
        return RightHandSide.class;
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public double stableStep(RightHandSide system) {
        return system.isConservative() ? 1 / system.spectralRadius() : 0;
    }

    @Override
    public OptionalDouble fixedStep(double stableStep) {
        return settings.fixedStep(stableStep);
    }

    @Override
    public int workspace() {
        return SPARE;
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

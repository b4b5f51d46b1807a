package org.example.schemes;

import static org.bendlight.api.capability.Registers.STATE;

import java.util.OptionalDouble;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.RightHandSide;

/**
 * The Runge-Kutta method of Shu and Osher (1988), of third order. Each stage is a mean of Euler steps.
 *
 * <pre>
 *   u₁ = u + h·F(t, u)
 *   u₂ = ¾·u + ¼·(u₁ + h·F(t + h, u₁))
 *   u  = ⅓·u + ⅔·(u₂ + h·F(t + h/2, u₂))
 * </pre>
 *
 * It is stable for |λ|·h ≤ √3 on the imaginary axis, and in the half ellipse that also reaches 2.5 along the real one.
 */
record ShuOsher(Courant keys) implements TimeStepper<RightHandSide> {
    private static final int FIRST = 1;
    private static final int SECOND = 2;

    @Override
    public Class<RightHandSide> needs() {
        return RightHandSide.class;
    }

    @Override
    public int order() {
        return 3;
    }

    @Override
    public double stableStep(RightHandSide system) {
        return Math.min(Math.sqrt(3) / system.largestFrequency(), 2.5 / system.spectralRadius());
    }

    @Override
    public OptionalDouble fixedStep(double stableStep) {
        return keys.step(stableStep);
    }

    @Override
    public int workspace() {
        return 2;
    }

    @Override
    public Stepping start(RightHandSide system, double h) {
        system.reserve(workspace());
        return (time, steps) -> {
            for (long n = 0; n < steps; n++) {
                double t = time + (double) n * h;
                system.rate(t, STATE, 0, h, FIRST);
                system.combine(FIRST, 1, FIRST, 1, STATE);
                system.combine(SECOND, 0.75, STATE, 0.25, FIRST);
                system.rate(t + h, FIRST, 1, h / 4, SECOND);
                system.combine(STATE, 1.0 / 3, STATE, 2.0 / 3, SECOND);
                system.rate(t + h / 2, SECOND, 1, 2 * h / 3, STATE);
            }
        };
    }
}

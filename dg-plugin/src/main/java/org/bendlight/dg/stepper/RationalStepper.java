package org.bendlight.dg.stepper;

import static org.bendlight.api.capability.Registers.STATE;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.model.Complex;

/** Steps by a rational function of z = ΔA, one factor (1 + a·z)/(1 − h·z) at a time. */
abstract class RationalStepper implements TimeStepper<ImplicitSolve> {
    private static final int SOLUTION = 1;

    /**
     * The factors commute, so each is applied this often in a row, while its matrices are in the cache. One on its own
     * can amplify a wave severalfold, and with it the rounding error, which keeps the number small.
     */
    private static final int BURST = 4;

    /** The factor (1 + a·z)/(1 − h·z), which is (1 + a/h) times a backward Euler step by h·Δ, less a/h. */
    record Factor(Complex a, Complex h) {}

    private final List<Factor> factors;
    private final int order;
    private final Optional<Double> step;

    RationalStepper(List<Factor> factors, int order, Optional<Double> step) {
        this.factors = factors;
        this.order = order;
        this.step = step;
    }

    @Override
    public final Class<ImplicitSolve> needs() {
        return ImplicitSolve.class;
    }

    @Override
    public final int order() {
        return order;
    }

    @Override
    public final double stableStep(ImplicitSolve system) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public final OptionalDouble fixedStep(double stableStep) {
        return step.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    @Override
    public final int workspace() {
        return factors.size();
    }

    @Override
    public final Stepping start(ImplicitSolve system, double length) {
        system.reserve(SOLUTION);
        List<Runnable> substeps =
                factors.stream().map(factor -> substep(system, factor, length)).toList();
        return (time, steps) -> {
            for (long done = 0; done < steps; done += BURST) {
                for (Runnable substep : substeps) {
                    for (long n = done; n < Math.min(steps, done + BURST); n++) {
                        substep.run();
                    }
                }
            }
        };
    }

    private static Runnable substep(ImplicitSolve system, Factor factor, double length) {
        ImplicitSolve.BackwardEuler euler = system.factor(factor.h().times(length));
        Complex weight = new Complex(1, 0).plus(factor.a().over(factor.h()));
        return () -> {
            euler.solve(STATE, SOLUTION);
            system.moveTowards(STATE, weight, SOLUTION);
        };
    }
}

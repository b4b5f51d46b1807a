package org.bendlight.dg.stepper;

import static org.bendlight.api.capability.Registers.STATE;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.model.Complex;

/** Steps that are each a chain of Crank-Nicolson substeps, u ← 2·(backward Euler by h/2) − u, of complex lengths h. */
abstract class MidpointChain implements TimeStepper<ImplicitSolve> {
    private static final int MIDPOINT = 1;

    /**
     * The substeps commute, so each is done this often in a row, while its factors are in the cache. One on its own can
     * amplify a wave severalfold, and with it the rounding error, which keeps the number small.
     */
    private static final int BURST = 4;

    private final List<Complex> shares;
    private final Optional<Double> step;

    /** Takes the substeps as shares of the step. */
    MidpointChain(List<Complex> shares, Optional<Double> step) {
        this.shares = shares;
        this.step = step;
    }

    @Override
    public final Class<ImplicitSolve> needs() {
        return ImplicitSolve.class;
    }

    @Override
    public final int order() {
        return 2 * shares.size();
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
        return shares.size();
    }

    @Override
    public final Stepping start(ImplicitSolve system, double h) {
        system.reserve(MIDPOINT);
        List<ImplicitSolve.BackwardEuler> halves =
                shares.stream().map(share -> system.factor(share.times(h / 2))).toList();
        return (time, steps) -> {
            for (long done = 0; done < steps; done += BURST) {
                for (ImplicitSolve.BackwardEuler half : halves) {
                    for (long n = done; n < Math.min(steps, done + BURST); n++) {
                        half.solve(STATE, MIDPOINT);
                        system.combine(STATE, 2, MIDPOINT, -1, STATE);
                    }
                }
            }
        };
    }
}

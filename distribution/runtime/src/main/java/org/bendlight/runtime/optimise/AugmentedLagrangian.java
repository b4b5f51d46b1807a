package org.bendlight.runtime.optimise;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.util.MathArrays;

/**
 * Minimises f over the unit cube while all gᵢ ≤ 0, without derivatives. Each round minimises
 *
 * <pre>f + Σ max(0, λᵢ + μ·gᵢ)² / 2μ</pre>
 *
 * and then sets λᵢ ← max(0, λᵢ + μ·gᵢ) (Nocedal and Wright, Numerical Optimization, 2nd edition, chapter 17). The rounds use Powell's BOBYQA, or
 * Brent's method for one variable. Both are local, and take the same steps for the same values, so a search can be replayed.
 */
final class AugmentedLagrangian {
    private static final int MOST_ROUNDS = 10;
    private static final double FIRST_RADIUS = 0.2;
    private static final double FIRST_PENALTY = 5;

    /** Gives f and then each g, all of order 1. NaN marks a point that has no values. */
    private final Function<double[], double[]> problem;

    private final double[] multipliers;
    private double penalty = FIRST_PENALTY;
    private double[] best;
    private double leastMerit;
    private double worstMerit;

    private AugmentedLagrangian(Function<double[], double[]> problem, double[] start) {
        this.problem = problem;
        best = start.clone();
        multipliers = new double[problem.apply(start).length - 1];
    }

    /**
     * Searches from a point that has values. The problem sees every point, and so knows the best.
     *
     * @param precision the size of the last steps
     * @param slack by how much a g may stay above zero
     */
    static void minimise(Function<double[], double[]> problem, double[] start, double precision, double slack) {
        new AugmentedLagrangian(problem, start).search(precision, slack);
    }

    private void search(double precision, double slack) {
        double lastMiss = Double.POSITIVE_INFINITY;
        double radius = FIRST_RADIUS;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            // Until the multipliers are known, there is no use in finding the minimum closely.
            double closeness = multipliers.length == 0 ? precision : Math.max(precision, 0.01 / Math.pow(4, round));
            double[] before = best;
            descend(radius, closeness);
            double[] values = problem.apply(best);
            double miss = 0;
            for (int i = 0; i < multipliers.length; i++) {
                double change = Math.max(-multipliers[i], penalty * values[i + 1]);
                miss = Math.max(miss, Math.abs(change) / penalty);
                multipliers[i] += change;
            }
            if (miss <= slack && closeness <= precision) {
                return;
            }
            penalty *= miss > slack && miss > lastMiss / 4 ? 5 : 1;
            lastMiss = miss;
            radius = Math.min(FIRST_RADIUS, Math.max(4 * closeness, MathArrays.distanceInf(before, best) / 4));
        }
    }

    private void descend(double radius, double closeness) {
        leastMerit = Double.POSITIVE_INFINITY;
        worstMerit = merit(best);
        int count = best.length;
        try {
            if (count == 1) {
                new BrentOptimizer(1e-12, closeness)
                        .optimize(
                                MaxEval.unlimited(),
                                GoalType.MINIMIZE,
                                new UnivariateObjectiveFunction(x -> merit(new double[] {x})),
                                new SearchInterval(0, 1, best[0]));
                // Brent's method never tries the ends themselves.
                if (Math.abs(best[0] - Math.rint(best[0])) < 4 * closeness) {
                    merit(new double[] {Math.rint(best[0])});
                }
            } else {
                new BOBYQAOptimizer(2 * count + 1, radius, closeness)
                        .optimize(
                                MaxEval.unlimited(),
                                GoalType.MINIMIZE,
                                new ObjectiveFunction(this::merit),
                                new InitialGuess(best),
                                new SimpleBounds(
                                        new double[count],
                                        DoubleStream.generate(() -> 1)
                                                .limit(count)
                                                .toArray()));
            }
        } catch (MathIllegalStateException stalled) {
            // BOBYQA's model promises no further descent, as on a level or noisy function. The best point so far
            // stands.
        }
    }

    /** A point without values counts as worse than any other of this round. */
    private double merit(double[] point) {
        double[] values = problem.apply(point);
        double merit = values[0];
        for (int i = 0; i < multipliers.length; i++) {
            merit += Math.pow(Math.max(0, multipliers[i] + penalty * values[i + 1]), 2) / (2 * penalty);
        }
        if (!Double.isFinite(merit)) {
            return worstMerit + 1;
        }
        worstMerit = Math.max(worstMerit, merit);
        if (merit < leastMerit) {
            leastMerit = merit;
            best = point.clone();
        }
        return merit;
    }
}

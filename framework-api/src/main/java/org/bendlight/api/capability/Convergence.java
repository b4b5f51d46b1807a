package org.bendlight.api.capability;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Refinement to a tolerance, for results that are computed whole at one level of resolution after the other. */
public final class Convergence {
    private Convergence() {}

    /**
     * Computes the levels 0, 1 and so on, until two in a row agree.
     *
     * @param compare takes the coarser and the finer result
     * @param isAvailable whether a level from 2 on may be computed
     * @return the last comparison
     */
    public static <T, E> E refine(
            IntFunction<T> level, BiFunction<T, T, E> compare, Predicate<E> agrees, IntPredicate isAvailable) {
        T coarse = level.apply(0);
        for (int next = 1; ; next++) {
            T fine = level.apply(next);
            E comparison = compare.apply(coarse, fine);
            if (agrees.test(comparison) || !isAvailable.test(next + 1)) {
                return comparison;
            }
            coarse = fine;
        }
    }

    /**
     * Values with a multiple of their distance from another level's as the error.
     *
     * @param leastPeak the least size against which that is judged
     */
    public static Estimate estimate(double[] values, double[] other, double factor, double leastPeak) {
        double[] errors = IntStream.range(0, values.length)
                .mapToDouble(i -> factor * Math.abs(values[i] - other[i]))
                .toArray();
        return new Estimate(values, errors, peak(errors) == 0 ? 0 : peak(errors) / Math.max(leastPeak, peak(values)));
    }

    /** The largest size. */
    public static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}

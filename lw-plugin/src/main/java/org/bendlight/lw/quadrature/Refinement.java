package org.bendlight.lw.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;

/** Refines columns of values together, so that a faint one is judged beside the strong ones. */
public final class Refinement {
    /** A column is judged against at least this share of the strongest one beside it. */
    private static final double LEAST_PEAK = 1e-6;

    private Refinement() {}

    /**
     * The columns of the last level, with their change from the level before as the error.
     *
     * @param judged how many of the first columns must meet the tolerance
     * @param floor the least size against which a column is judged
     */
    public static List<Estimate> converge(
            IntFunction<double[][]> level, int levels, int judged, double tolerance, double floor) {
        return Convergence.refine(
                level,
                (coarse, fine) -> compare(coarse, fine, judged, floor),
                columns -> columns.stream().limit(judged).allMatch(column -> column.share() <= tolerance),
                next -> next < levels);
    }

    private static List<Estimate> compare(double[][] coarse, double[][] fine, int judged, double floor) {
        double strongest = Arrays.stream(fine)
                .limit(judged)
                .mapToDouble(Convergence::peak)
                .max()
                .orElse(0);
        return IntStream.range(0, fine.length)
                .mapToObj(c -> Convergence.estimate(fine[c], coarse[c], 1, Math.max(floor, LEAST_PEAK * strongest)))
                .toList();
    }
}

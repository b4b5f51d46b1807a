package org.bendlight.lw.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Estimate;

/** Repeats a computation at finer levels until two in a row agree. */
public final class Levels {
    /** A column is judged against at least this share of the strongest one beside it. */
    private static final double LEAST_PEAK = 1e-6;

    private Levels() {}

    /**
     * The columns of the last level, with their change from the level before as the error.
     *
     * @param judged how many of the first columns must meet the tolerance
     * @param floor the least size against which a column is judged
     */
    public static List<Estimate> converge(
            IntFunction<double[][]> level, int levels, int judged, double tolerance, double floor) {
        double[][] coarse = level.apply(0);
        for (int next = 1; ; next++) {
            double[][] fine = level.apply(next);
            double least = Math.max(
                    floor,
                    LEAST_PEAK
                            * Arrays.stream(fine)
                                    .limit(judged)
                                    .mapToDouble(Levels::peak)
                                    .max()
                                    .orElse(0));
            List<Estimate> columns = new ArrayList<>();
            for (int c = 0; c < fine.length; c++) {
                double[] values = fine[c];
                double[] before = coarse[c];
                double[] errors = IntStream.range(0, values.length)
                        .mapToDouble(i -> Math.abs(values[i] - before[i]))
                        .toArray();
                columns.add(new Estimate(
                        values, errors, peak(errors) == 0 ? 0 : peak(errors) / Math.max(least, peak(values))));
            }
            if (next == levels - 1 || columns.stream().limit(judged).allMatch(column -> column.share() <= tolerance)) {
                return columns;
            }
            coarse = fine;
        }
    }

    public static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}

package org.bendlight.api.parallel;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.bendlight.api.RunContext;

/**
 * One pass over many particles on all threads, in a few long runs. Their number depends only on that of the particles, so sums have the same bits on
 * any number of threads. {@link BunchShare#sum} also keeps them on any number of ranks, but suits only a few sums.
 */
public final class ParticleRuns {
    private static final int SHORTEST = 1 << 15;
    private static final int MOST = 64;

    /** Work on the particles from one index up to below another. */
    @FunctionalInterface
    public interface Work {
        void on(int from, int to);
    }

    /** The same with a result. */
    @FunctionalInterface
    public interface Finding {
        double[] in(int from, int to);
    }

    /** The same, adding to a histogram. */
    @FunctionalInterface
    public interface Binning {
        void add(int from, int to, double[] bins);
    }

    private ParticleRuns() {}

    public static void forEach(int count, RunContext context, Work work) {
        run(count, count / SHORTEST, context, (from, to) -> {
            work.on(from, to);
            return new double[0];
        });
    }

    /** The results of the runs, in their order. There is at least one. */
    public static List<double[]> find(int count, RunContext context, Finding finding) {
        return run(count, count / SHORTEST, context, finding);
    }

    /**
     * Among the first {@code count} values of all ranks, the least from {@code start} on and the greatest up to {@code end}. Each is infinite if there
     * is none. It is collective.
     */
    public static double[] range(
            double[] values, int count, double start, double end, RunContext context, Ranks ranks) {
        BinaryOperator<double[]> wider =
                (one, other) -> new double[] {Math.min(one[0], other[0]), Math.max(one[1], other[1])};
        List<double[]> ranges = find(count, context, (from, to) -> {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                if (values[i] < least && values[i] >= start) {
                    least = values[i];
                }
                if (values[i] > most && values[i] <= end) {
                    most = values[i];
                }
            }
            return new double[] {least, most};
        });
        return ranks.reduce(ranges.stream().reduce(wider).orElseThrow(), wider);
    }

    /** Each run has a histogram of its own, so a long one gets fewer runs. */
    public static double[] histogram(int count, int length, RunContext context, Binning binning) {
        List<double[]> parts = run(count, (int) (count / Math.max(SHORTEST, 4L * length)), context, (from, to) -> {
            double[] bins = new double[length];
            binning.add(from, to, bins);
            return bins;
        });
        double[] total = parts.get(0);
        for (double[] part : parts.subList(1, parts.size())) {
            for (int i = 0; i < length; i++) {
                total[i] += part[i];
            }
        }
        return total;
    }

    /** A power of two shares evenly among the usual numbers of threads. */
    private static List<double[]> run(int count, int wanted, RunContext context, Finding finding) {
        int runs = Integer.highestOneBit(Math.max(1, Math.min(MOST, wanted)));
        double[][] results = new double[runs][];
        context.inParallel(
                runs, n -> results[n] = finding.in((int) ((long) n * count / runs), (int) ((n + 1L) * count / runs)));
        return Arrays.asList(results);
    }
}

package org.bendlight.api.density;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.bendlight.api.RunContext;

/**
 * The particles of equal charge that lie from {@code low} to {@code high}, among the first {@code count} of an array.
 *
 * @param each the share of one
 * @param copies how often a particle is repeated on average. Resampling repeats them, which adds noise
 */
record ParticleCharges(
        double[] z, int count, double low, double high, double each, double copies, int firstCells, RunContext context)
        implements Charges {
    /** Large bunches are binned in a fixed number of shares, so that no sum depends on the number of threads. */
    private static final int SHARES = 8;

    private static final int LARGE = 1 << 19;
    private static final double WHOLE = 0x1.8p52;

    static Charges of(double[] z, int count, double copies, int firstCells, RunContext context) {
        return new ParticleCharges(z, count, 0, 0, 1.0 / count, copies, firstCells, context)
                .within(-Double.MAX_VALUE, Double.MAX_VALUE)
                .orElseThrow();
    }

    /** Σm²/Σm over the runs of m equal positions. */
    static double copies(double[] z, int count) {
        double squares = 0;
        for (int first = 0, i = 1; i <= count; i++) {
            if (i == count || z[i] != z[first]) {
                squares += (double) (i - first) * (i - first);
                first = i;
            }
        }
        return squares / Math.max(1, count);
    }

    @Override
    public Noise noise() {
        return new Noise(each * copies, 0);
    }

    @Override
    public double leastWidth() {
        return 0;
    }

    /** A cold bunch folds into caustics, which have structure on every scale, so this bounds the cost of a step. */
    @Override
    public int mostCells() {
        return 1 << 16;
    }

    @Override
    public double[] deposit(double origin, double spacing, int points) {
        int shares = count < LARGE ? 1 : SHARES;
        double[][] sums = new double[shares][points];
        context.inParallel(
                shares,
                n -> bin(
                        (int) ((long) n * count / shares),
                        (int) ((n + 1L) * count / shares),
                        origin,
                        1 / spacing,
                        sums[n]));
        double[] total = sums[0];
        for (int i = 0; i < points; i++) {
            for (int n = 1; n < shares; n++) {
                total[i] += sums[n][i];
            }
            total[i] *= each;
        }
        return total;
    }

    /**
     * Neighbours in the array are often in the same cell, and each would wait for the sum of the one before. So four runs of the array take
     * turns. Adding a large number rounds to a whole one, which is faster than a conversion to int and back.
     */
    private void bin(int from, int to, double origin, double perSpacing, double[] sums) {
        int run = (to - from) / 4;
        for (int i = from; i < from + run; i++) {
            add(z[i], origin, perSpacing, sums);
            add(z[i + run], origin, perSpacing, sums);
            add(z[i + 2 * run], origin, perSpacing, sums);
            add(z[i + 3 * run], origin, perSpacing, sums);
        }
        for (int i = from + 4 * run; i < to; i++) {
            add(z[i], origin, perSpacing, sums);
        }
    }

    private void add(double position, double origin, double perSpacing, double[] sums) {
        if (position >= low && position <= high) {
            double place = (position - origin) * perSpacing;
            double rounded = place - 0.5 + WHOLE;
            int below = (int) Double.doubleToRawLongBits(rounded);
            double above = place - (rounded - WHOLE);
            sums[below] += 1 - above;
            sums[below + 1] += above;
        }
    }

    @Override
    public Optional<Charges> within(double from, double to) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double start = low < high ? Math.max(from, low) : from;
        double end = low < high ? Math.min(to, high) : to;
        for (int i = 0; i < count; i++) {
            if (z[i] < least && z[i] >= start) {
                least = z[i];
            }
            if (z[i] > most && z[i] <= end) {
                most = z[i];
            }
        }
        return least > most
                ? Optional.empty()
                : Optional.of(new ParticleCharges(z, count, least, most, each, copies, firstCells, context));
    }

    @Override
    public Optional<Charges> without(double[] ends) {
        DoubleStream.Builder others = DoubleStream.builder();
        for (int i = 0; i < count; i++) {
            int passed = 0;
            while (passed < ends.length && z[i] > ends[passed + 1]) {
                passed += 2;
            }
            if ((passed == ends.length || z[i] < ends[passed]) && z[i] >= low && z[i] <= high) {
                others.add(z[i]);
            }
        }
        double[] rest = others.build().toArray();
        return new ParticleCharges(rest, rest.length, 0, 0, each, copies, firstCells, context)
                .within(-Double.MAX_VALUE, Double.MAX_VALUE);
    }
}

package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Fma;
import org.bendlight.api.parallel.ParticleRuns;
import org.bendlight.api.parallel.Ranks;

/**
 * The particles that lie from {@code low} to {@code high}, among the first {@code count} of an array on each rank. The methods are collective.
 *
 * @param each the share of the bunch that a particle of weight 1 has
 * @param copies how often a particle is repeated on average. Resampling repeats them, which adds noise
 */
record ParticleCharges(
        double[] z,
        int count,
        double low,
        double high,
        Weights weights,
        double each,
        double copies,
        Rounding rounding,
        int firstCells,
        RunContext context,
        Ranks ranks)
        implements Charges {

    /** A place on the grid is rounded to this many binary digits behind the point, by adding {@link #FIXED_POINT}. That leaves 21 before it. */
    private static final int FRACTION = 31;

    private static final double FIXED_POINT = 0x1p21;

    /** One word holds the sum of this many fractions, and above that their count. */
    private static final int MOST_IN_WORD = 1 << 16;

    private static final long ONE_PARTICLE = (long) MOST_IN_WORD << FRACTION;

    /** All of some particles, which are searched for rounding and copies. */
    static ParticleCharges of(double[] z, int count, Weights weights, RunContext context, Ranks ranks) {
        Rounding rounding = Rounding.of(z, count, weights, ranks);
        double copies = rounding.otherCopies(EqualRuns.copies(z, count, context, ranks), weights.count());
        ParticleCharges unbounded =
                new ParticleCharges(z, count, 0, 0, weights, 1 / weights.total(), copies, rounding, 0, context, ranks);
        Charges all = unbounded.within(-Double.MAX_VALUE, Double.MAX_VALUE).orElseThrow();
        return unbounded.between(all.low(), all.high());
    }

    /** Those from one position to another, at which there are particles. */
    ParticleCharges between(double from, double to) {
        return new ParticleCharges(z, count, from, to, weights, each, copies, rounding, firstCells, context, ranks);
    }

    ParticleCharges withCells(int cells) {
        return new ParticleCharges(z, count, low, high, weights, each, copies, rounding, cells, context, ranks);
    }

    @Override
    public Noise noise() {
        return new Noise(each * weights.typical() * copies, 0);
    }

    @Override
    public double leastWidth() {
        return rounding.leastWidth();
    }

    @Override
    public int points(double length, int finest) {
        return rounding.points(length, finest);
    }

    @Override
    public double[] deposit(double origin, double spacing, int points) {
        return weights.values() == null && points <= FIXED_POINT
                ? summed(points, each, (from, to, sums) -> bin(from, to, origin, 1 / spacing, sums))
                : deposit(i -> each * weights.at(i), each * weights.largest(), origin, spacing, points);
    }

    @Override
    public Optional<double[]> variances(double origin, double spacing, int points) {
        double factor = copies * each * each;
        return Optional.ofNullable(weights.values())
                .map(w -> deposit(
                        i -> factor * w[i] * w[i], factor * Math.pow(weights.largest(), 2), origin, spacing, points));
    }

    /** The shares times a value of each particle, whose size is at most {@code bound}. */
    double[] depositTimes(IntToDoubleFunction value, double bound, double origin, double spacing, int points) {
        return deposit(
                i -> each * weights.at(i) * value.applyAsDouble(i),
                each * weights.largest() * bound,
                origin,
                spacing,
                points);
    }

    /** Any value of the particles, whose size is at most {@code bound}, by linear weights. */
    private double[] deposit(IntToDoubleFunction value, double bound, double origin, double spacing, int points) {
        double unit = Weights.unit(bound, weights.count());
        return summed(points, unit, (from, to, sums) -> weigh(value, 1 / unit, from, to, origin, 1 / spacing, sums));
    }

    /** In whole units, so that the sums are exact. */
    private void weigh(
            IntToDoubleFunction value,
            double perUnit,
            int from,
            int to,
            double origin,
            double perSpacing,
            double[] sums) {
        for (int i = from; i < to; i++) {
            if (z[i] >= low && z[i] <= high) {
                double place = (z[i] - origin) * perSpacing;
                int cell = (int) place;
                double whole = Math.rint(value.applyAsDouble(i) * perUnit);
                double above = Math.rint(whole * (place - cell));
                sums[cell] += whole - above;
                sums[cell + 1] += above;
            }
        }
    }

    private double[] summed(int points, double factor, ParticleRuns.Binning binning) {
        double[] total = ParticleRuns.histogram(count, points, context, binning);
        // The sums are exact up to four million particles in a cell, and so do not show how those were shared.
        double[] all = ranks.sum(total);
        for (int i = 0; i < points; i++) {
            all[i] *= factor;
        }
        return all;
    }

    /** Each cell has one word, so a particle costs one addition of whole numbers. */
    private void bin(int from, int to, double origin, double perSpacing, double[] sums) {
        long[] words = new long[sums.length];
        for (int first = from; first < to; first += Math.min(MOST_IN_WORD, to - first)) {
            tally(first, first + Math.min(MOST_IN_WORD, to - first), origin, perSpacing, words);
            for (int cell = 0; cell + 1 < words.length; cell++) {
                if (words[cell] != 0) {
                    double above = Math.scalb((double) (words[cell] & (ONE_PARTICLE - 1)), -FRACTION);
                    sums[cell] += (double) (words[cell] >>> Long.numberOfTrailingZeros(ONE_PARTICLE)) - above;
                    sums[cell + 1] += above;
                    words[cell] = 0;
                }
            }
        }
    }

    /** Neighbours in the array are often in the same cell, and each would wait for the sum of the one before. So four runs take turns. */
    private void tally(int from, int to, double origin, double perSpacing, long[] words) {
        int run = (to - from) / 4;
        for (int i = from; i < from + run; i++) {
            add(z[i], origin, perSpacing, words);
            add(z[i + run], origin, perSpacing, words);
            add(z[i + 2 * run], origin, perSpacing, words);
            add(z[i + 3 * run], origin, perSpacing, words);
        }
        for (int i = from + 4 * run; i < to; i++) {
            add(z[i], origin, perSpacing, words);
        }
    }

    private void add(double position, double origin, double perSpacing, long[] words) {
        if (position >= low && position <= high) {
            long bits = Double.doubleToRawLongBits(Fma.of(position - origin, perSpacing, FIXED_POINT));
            words[(int) (bits >>> FRACTION) & ((int) FIXED_POINT - 1)] +=
                    ONE_PARTICLE | (bits & ((1L << FRACTION) - 1));
        }
    }

    @Override
    public Optional<Charges> within(double from, double to) {
        double start = low < high ? Math.max(from, low) : from;
        double end = low < high ? Math.min(to, high) : to;
        double[] range = ParticleRuns.range(z, count, start, end, context, ranks);
        double least = range[0];
        double most = range[1];
        double[] values = weights.values();
        Weights own = values == null ? weights : Weights.among(values, count, i -> z[i] >= start && z[i] <= end, ranks);
        return least > most || own.total() == 0
                ? Optional.empty()
                : Optional.of(new ParticleCharges(
                        z, count, least, most, own, each, copies, rounding, firstCells, context, ranks));
    }

    @Override
    public Optional<Charges> without(double[] ends) {
        IntStream.Builder others = IntStream.builder();
        for (int i = 0; i < count; i++) {
            int passed = 0;
            while (passed < ends.length && z[i] > ends[passed + 1]) {
                passed += 2;
            }
            if ((passed == ends.length || z[i] < ends[passed]) && z[i] >= low && z[i] <= high) {
                others.add(i);
            }
        }
        int[] rest = others.build().toArray();
        double[] values = weights.values();
        Weights own = values == null ? weights : Weights.of(picked(values, rest), rest.length, ranks);
        return new ParticleCharges(
                        picked(z, rest), rest.length, 0, 0, own, each, copies, rounding, firstCells, context, ranks)
                .within(-Double.MAX_VALUE, Double.MAX_VALUE);
    }

    private static double[] picked(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }
}

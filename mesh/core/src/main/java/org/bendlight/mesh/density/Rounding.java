package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.settings.Dimension;

/**
 * Particles that have the same z by an accident of their file, which is no structure of the bunch.
 *
 * @param step the spacing of the values to which positions or times were rounded; zero if they were not
 * @param pile the share of the charge that lies at one z, as after clipping; zero if none does
 * @param leastWidth that of a filter which hides both
 */
record Rounding(double step, double pile, double leastWidth) {
    static final Rounding NONE = new Rounding(0, 0, 0);

    private static final int SAMPLE = 1 << 15;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** The gaps between rounded values are at least this much wider than those among particles of one value. */
    private static final double CLIFF = 8;

    /** Tracking or a change of coordinates may have spread each value over this share of the step. Wider teeth are real microbunches. */
    private static final double SMEAR = 0.1;

    /** Fewer spread values, or ones further apart in metres, are a train of bunches. */
    private static final int LEAST_TEETH = 12;

    private static final double WIDEST_STEP = 1e-3;

    /** A pile has at least so many particles of the sample within {@link #POINT} of the bunch's length. */
    private static final int LEAST_PILE = 8;

    private static final double POINT = 1e-5;

    /** A pile is spread over this many times the length in which the bunch has as much charge. */
    private static final double DILUTION = 3;

    /** One of more particles would still stand out from the noise. It is spread over at least a share of the bunch's length, which bounds a solver's cost. */
    private static final int PLAIN_PILE = 100;

    private static final double LEAST_SPREAD = 0.01;

    private static final double HEAVIEST_PILE = 0.02;

    /** From the first {@code count} positions on each rank. It is collective. */
    static Rounding of(double[] z, int count, Weights weights, Ranks ranks) {
        double[] sample = sample(z, count, ranks);
        if (sample.length < Clumps.LEAST_PARTICLES || sample[0] == sample[sample.length - 1]) {
            return NONE;
        }
        double step = coarsestStep(sample);
        double length = length(sample);
        double reach = Math.max(1.5 * step, POINT * length);
        double pile = pile(sample, reach)
                .filter(from -> 100 * step < length)
                .map(from -> Weights.among(weights.values(), count, i -> z[i] >= from && z[i] <= from + reach, ranks)
                                .total()
                        / weights.total())
                .orElse(0.0);
        boolean standsOut = pile * weights.total() / weights.typical() > PLAIN_PILE;
        double spread = Math.max(DILUTION * Math.min(pile, HEAVIEST_PILE), standsOut ? LEAST_SPREAD : 0);
        return new Rounding(step, pile, Math.max(step, spread * length));
    }

    /** Sorted. One particle of each run is picked by the golden ratio, since a fixed stride would resonate with a quiet start. */
    private static double[] sample(double[] z, int count, Ranks ranks) {
        Slabs slabs = Slabs.joined(ranks, count);
        long total = slabs.all().size();
        long size = Math.min(total, SAMPLE);
        double[] own = LongStream.range(0, size)
                .map(n -> n * total / size + (long) (n * GOLDEN % 1 * ((n + 1) * total / size - n * total / size)))
                .filter(index -> slabs.own().has((int) index))
                .mapToDouble(index -> z[(int) index - slabs.own().from()])
                .toArray();
        double[] all = ranks.gather(List.of(own)).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Arrays.sort(all);
        return all;
    }

    /** Where times lie about zero, a fixed number of digits rounds the ends of the bunch more coarsely than its middle. */
    private static double coarsestStep(double[] sorted) {
        double step = step(sorted);
        for (int size = sorted.length / 4;
                size >= Math.max(2 * Clumps.LEAST_PARTICLES, sorted.length / 64);
                size /= 4) {
            step = Math.max(step, step(Arrays.copyOf(sorted, size)));
            step = Math.max(step, step(Arrays.copyOfRange(sorted, sorted.length - size, sorted.length)));
        }
        return step;
    }

    /** Rounded values leave two kinds of gaps between neighbours: next to none, and multiples of the step. */
    private static double step(double[] sorted) {
        double[] gaps = new double[sorted.length - 1];
        Arrays.setAll(gaps, i -> sorted[i + 1] - sorted[i]);
        Arrays.sort(gaps);
        for (int first = gaps.length - 1; first > gaps.length / 10; first--) {
            if (gaps[first] > CLIFF * gaps[first - 1]) {
                int end = first;
                while (end < gaps.length && gaps[end] < 1.3 * gaps[first]) {
                    end++;
                }
                double smear = Arrays.stream(gaps, 0, first).sum() / (gaps.length - first + 1);
                double step = gaps[(first + end) / 2] + smear;
                long multiples = Arrays.stream(gaps, first, gaps.length)
                        .map(gap -> (gap + smear) / step)
                        .filter(steps -> Math.abs(steps - Math.rint(steps)) < 1e-3 + smear / step)
                        .count();
                boolean exact = smear < 1e-9 * step;
                if (multiples > 0.8 * (gaps.length - first)
                        && (exact || (end - first >= LEAST_TEETH && step < WIDEST_STEP && smear < SMEAR * step))) {
                    return step;
                }
            }
        }
        return 0;
    }

    /** The length that the bunch would have with its median current, leaving out what lies at one z. */
    private static double length(double[] sorted) {
        int slices = 16;
        double[] lengths = IntStream.range(0, slices)
                .mapToDouble(
                        n -> sorted[(n + 1) * (sorted.length - 1) / slices] - sorted[n * (sorted.length - 1) / slices])
                .filter(length -> length > 0)
                .toArray();
        return slices * Quantiles.median(lengths);
    }

    /** Where the fullest stretch of this length starts, if it holds twice as much as the ten on both sides together. A horn does not. */
    private static Optional<Double> pile(double[] sorted, double reach) {
        int first = 0;
        int size = 0;
        for (int i = 0; i + size < sorted.length; i++) {
            while (i + size < sorted.length && sorted[i + size] <= sorted[i] + reach) {
                first = i;
                size++;
            }
        }
        double from = sorted[first];
        long near = Arrays.stream(sorted)
                .filter(z -> Math.abs(z - from) <= 10 * reach)
                .count();
        return size >= LEAST_PILE && size >= 2 * (near - size) ? Optional.of(from) : Optional.empty();
    }

    /** The same after the bunch has been compressed by a factor. */
    Rounding compressed(double factor) {
        return new Rounding(step / factor, pile, leastWidth / factor);
    }

    /** From {@link ParticleCharges#copies} of so many particles, the copies that are not due to this. */
    double otherCopies(double copies, double count) {
        double withoutPile = copies - pile * pile * count;
        return step > 0 ? 1 : withoutPile > 0.9 ? Math.max(1, withoutPile) : copies;
    }

    /** The least number of points on a periodic grid of this length with which the teeth of rounded values do not beat. */
    int points(double length, int points) {
        double teeth = length / step;
        return teeth < 16.0 * points ? Math.max(points, Clumps.powerOfTwo(Math.min(1 << 17, 8 * teeth))) : points;
    }

    /** Sheppard's correction of the first entries of a spectrum over this length, in place: rounding has added step²/12 to the variance. */
    double[] sharpened(double[] spectrum, double length, int entries) {
        for (int i = 2; i < entries && step > 0; i++) {
            int mode = i / 2;
            spectrum[i] *= 1 + Math.pow(2 * Math.PI * mode * step / length, 2) / 24;
        }
        return spectrum;
    }

    /** Rounded values cannot show a wave that is shorter than two steps. */
    double highestWavenumber() {
        return Math.PI / step;
    }

    /** What the user should know of it. */
    Optional<String> cause() {
        if (step > 0 && pile == 0) {
            return Optional.of(
                    "The particles' positions along the bunch are rounded to " + Dimension.LENGTH.format(step));
        }
        return pile > 0
                ? Optional.of(String.format(Locale.ROOT, "%.3g%% of the charge lies at one z", 100 * pile))
                : Optional.empty();
    }

    /** Whether no filter gives the line density of a bunch of this rms length. */
    boolean isTooCoarseFor(double rms) {
        return step > rms || pile > HEAVIEST_PILE;
    }
}

package org.bendlight.io.beam;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The noise about zero in a measured current. Setting its negative half to zero would leave charge all along the table, which
 * lengthens the bunch. So the rows in which nothing stands out from the noise are set to zero, and the rest keep their sum.
 */
final class Baseline {
    /** The current must dip below zero this often for that to be noise. */
    private static final int LEAST_DIPS = 3;

    /** The core of the bunch is where its current is above this share of the peak. */
    private static final double CORE = 0.1;

    /** A tail ends where it falls to this multiple of its noise. The charge that is lost then balances the noise that is kept. */
    private static final double FAINT = 1.2;

    /** Fewer rows far from the core say nothing of the baseline there. */
    private static final int LEAST_FAR_ROWS = 8;

    private final double[] currents;
    private final int rows;
    private final double peak;
    private final long dips;

    /** The rms of the noise, from the negative rows, which hold nothing else. */
    private final double noise;

    /** So many neighbouring rows have about the same noise. */
    private final double correlated;

    /** The currents are signed so that the bunch is positive. */
    Baseline(double[] currents) {
        this.currents = currents;
        rows = currents.length;
        peak = Arrays.stream(currents).max().orElseThrow();
        dips = IntStream.range(0, rows)
                .filter(i -> currents[i] < 0 && (i == 0 || currents[i - 1] >= 0))
                .count();
        double[] negative =
                Arrays.stream(currents).filter(current -> current < 0).toArray();
        noise = Math.sqrt(Arrays.stream(negative)
                .map(current -> current * current)
                .average()
                .orElse(0));
        // Gaussian noise whose dips are L rows long has the correlation ρ = cos(π/L) from row to row. This is (1 +
        // ρ)/(1 − ρ).
        correlated = isNoisy() ? Math.max(1, Math.pow(Math.tan(Math.PI / 2 * (double) dips / negative.length), -2)) : 1;
    }

    boolean isNoisy() {
        return dips >= LEAST_DIPS;
    }

    double noise() {
        return noise;
    }

    /** Whether a dip is too deep for noise, or for the undershoot of an instrument. */
    boolean changesSign() {
        return Arrays.stream(currents).min().orElseThrow() < -(isNoisy() ? 0.3 : 0.08) * peak;
    }

    /** Whether a dip holds so much charge that setting it to zero would change the bunch. */
    boolean hasLongDip() {
        double run = 0;
        double worst = 0;
        for (double current : currents) {
            run = current < 0 ? run - current : 0;
            worst = Math.max(worst, run);
        }
        return worst > (isNoisy() ? 0.1 : 0.02) * Arrays.stream(currents).sum();
    }

    /** The level about which the current jitters far from the bunch, if that is clearly off zero on both sides. */
    OptionalDouble offset() {
        int[] core =
                IntStream.range(0, rows).filter(i -> currents[i] > CORE * peak).toArray();
        int margin = (core[core.length - 1] - core[0]) / 2 + 1;
        double before = level(Arrays.copyOf(currents, Math.max(0, core[0] - margin)));
        double after = level(Arrays.copyOfRange(currents, Math.min(rows, core[core.length - 1] + margin), rows));
        return before * after > 0 ? OptionalDouble.of((before + after) / 2) : OptionalDouble.empty();
    }

    /** The mean of some rows. It is zero if they are few or smooth, or if their scatter could explain it. */
    private double level(double[] far) {
        long turns = IntStream.range(2, far.length)
                .filter(i -> (far[i] - far[i - 1]) * (far[i - 1] - far[i - 2]) < 0)
                .count();
        double mean = Arrays.stream(far).sum() / far.length;
        double jitter = IntStream.range(1, far.length)
                        .mapToDouble(i -> Math.abs(far[i] - far[i - 1]))
                        .sum()
                / far.length;
        if (far.length < LEAST_FAR_ROWS || 3 * turns < far.length || jitter < Math.abs(mean) / 10) {
            return 0;
        }
        double variance = Arrays.stream(far)
                        .map(current -> (current - mean) * (current - mean))
                        .sum()
                / (far.length - 1);
        return Math.abs(mean) > 2.5 * Math.sqrt(variance * (mean > 0 ? correlated : 1) / far.length) ? mean : 0;
    }

    /** The currents without the noise far from the bunch, and with none below zero. */
    double[] cleaned(double[] places) {
        if (!isNoisy()) {
            return Arrays.stream(currents).map(current -> Math.max(0, current)).toArray();
        }
        boolean[] signal = signal();
        double[] forwards = settled(places, signal, 1);
        double[] backwards = settled(places, signal, -1);
        Arrays.setAll(forwards, i -> (forwards[i] + backwards[i]) / 2);
        return forwards;
    }

    private double noiseOfSum(int count) {
        return noise * Math.sqrt(count * Math.min(count, correlated));
    }

    /** Windows of 1, 2, 4, ... rows are searched for sums that noise would not reach, so a weak but wide halo is found too. */
    private boolean[] signal() {
        double significance = Math.sqrt(2 * Math.log(rows)) + 1.5 + 3 / Math.sqrt((double) dips);
        boolean[] signal = new boolean[rows];
        for (int window = 1; window <= rows; window *= 2) {
            double[] sums = runningSums(i -> signal[i] ? 0 : currents[i]);
            double least = Math.min(significance * noiseOfSum(window), window * peak / 2);
            for (int from = 0, marked = 0; from + window <= rows; from++) {
                if (sums[from + window] - sums[from] > least) {
                    Arrays.fill(signal, Math.max(from, marked), from + window, true);
                    marked = from + window;
                }
            }
            addTails(signal);
        }
        return signal;
    }

    /** Follows each tail outwards until its mean over a quarter of the bunch's width sinks into the noise. */
    private void addTails(boolean[] signal) {
        int reach = (int) Math.max(
                1, Arrays.stream(currents).filter(current -> current > peak / 2).count() / 8);
        double[] sums = runningSums(i -> currents[i]);
        for (int direction : new int[] {1, -1}) {
            for (int n = 1; n < rows; n++) {
                int i = direction > 0 ? n : rows - 1 - n;
                int from = Math.max(0, i - reach);
                int to = Math.min(rows, i + reach + 1);
                signal[i] |= signal[i - direction] && sums[to] - sums[from] > FAINT * noiseOfSum(to - from);
            }
        }
    }

    private double[] runningSums(IntToDoubleFunction value) {
        double[] sums = new double[rows + 1];
        for (int i = 0; i < rows; i++) {
            sums[i + 1] = sums[i] + value.applyAsDouble(i);
        }
        return sums;
    }

    /** Takes the negative charge of a row from those that follow it in one direction. */
    private double[] settled(double[] places, boolean[] signal, int direction) {
        double[] settled = new double[rows];
        double owed = 0;
        for (int n = 0; n < rows; n++) {
            int i = direction > 0 ? n : rows - 1 - n;
            double width = places[Math.min(rows - 1, i + 1)] - places[Math.max(0, i - 1)];
            double charge = signal[i] ? currents[i] * width - owed : 0;
            owed = Math.max(0, -charge);
            settled[i] = charge > 0 && width > 0 ? charge / width : 0;
        }
        return settled;
    }
}

package org.bendlight.io.diagnostics;

import java.util.Arrays;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.ParticleRuns;
import org.hipparchus.util.MathArrays;

/** The range of a coordinate that holds the bunch without its strays. */
record CoreRange(double low, double high) {
    private static final int MOST_SAMPLES = 1 << 14;
    private static final double TAIL = 0.02;

    /** The values of the middle 96% of the charge, and half as much again on each side if any lie there. For a Gaussian that is ±4.1σ. Each rank gives the values of its own particles. */
    static CoreRange of(double[] values, BunchShare bunch, RunContext context) {
        double[] sample = quantiles(values, bunch);
        int tail = (int) (TAIL * sample.length);
        double margin = (sample[sample.length - 1 - tail] - sample[tail]) / 2;
        double least = sample[tail] - margin;
        double most = sample[sample.length - 1 - tail] + margin;
        double[] range = ParticleRuns.range(values, bunch.own().count(), least, most, context, bunch.ranks());
        return new CoreRange(range[0], range[1]);
    }

    /** The length that holds the middle half of the charge. */
    static double middle(double[] values, BunchShare bunch) {
        double[] sample = quantiles(values, bunch);
        return sample[3 * sample.length / 4] - sample[sample.length / 4];
    }

    /** Rising values, with the same charge between any two. */
    private static double[] quantiles(double[] values, BunchShare bunch) {
        double[] weights = bunch.own().weights();
        double[] sample =
                weights == null ? sample(values, bunch) : byCharge(sample(values, bunch), sample(weights, bunch));
        Arrays.sort(sample);
        return sample;
    }

    /** The values of some particles of all ranks. The golden ratio spreads them without beating against the order of a quiet start. */
    private static double[] sample(double[] values, BunchShare bunch) {
        int total = bunch.total();
        double[] own = new double[Math.min(total, MOST_SAMPLES)];
        for (int i = 0; i < own.length; i++) {
            int index = (total == own.length ? i : (int) (i * 0.6180339887498949 % 1 * total)) - bunch.first();
            own[i] = index >= 0 && index < bunch.own().count() ? values[index] : 0;
        }
        return bunch.ranks().sum(own);
    }

    /** The values at even steps of the charge. */
    private static double[] byCharge(double[] values, double[] weights) {

        double step = Arrays.stream(weights).sum() / values.length;
        MathArrays.sortInPlace(values, weights);
        double[] quantiles = new double[values.length];
        double passed = 0;
        for (int n = 0, next = 0; n < quantiles.length; n++) {
            while (passed <= (n + 0.5) * step && next < values.length) {
                passed += weights[next++];
            }
            quantiles[n] = values[next - 1];
        }
        return quantiles;
    }

    double length() {
        return high - low;
    }
}

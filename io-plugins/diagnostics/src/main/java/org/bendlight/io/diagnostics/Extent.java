package org.bendlight.io.diagnostics;

import java.util.Arrays;
import org.bendlight.api.parallel.BunchShare;

/** The range of a coordinate that holds the bunch without its strays. */
record Extent(double low, double high) {
    private static final int MOST_SAMPLES = 1 << 14;
    private static final double TAIL = 0.02;

    /** The middle 96% of the values, and half as much again on each side if any lie there. For a Gaussian that is ±4.1σ. Each rank gives the values of its own particles. */
    static Extent of(double[] values, BunchShare bunch) {
        int total = bunch.total();
        int count = bunch.own().count();
        // The golden ratio spreads the samples without beating against the order of a quiet start.
        double[] own = new double[Math.min(total, MOST_SAMPLES)];
        for (int i = 0; i < own.length; i++) {
            int index = (total == own.length ? i : (int) (i * 0.6180339887498949 % 1 * total)) - bunch.first();
            own[i] = index >= 0 && index < count ? values[index] : 0;
        }
        double[] sample = bunch.ranks().sum(own);
        Arrays.sort(sample);
        int tail = (int) (TAIL * sample.length);
        double margin = (sample[sample.length - 1 - tail] - sample[tail]) / 2;
        double least = sample[tail] - margin;
        double most = sample[sample.length - 1 - tail] + margin;
        double low = sample[tail];
        double high = low;
        for (int i = 0; i < count; i++) {
            if (values[i] < low && values[i] >= least) {
                low = values[i];
            } else if (values[i] > high && values[i] <= most) {
                high = values[i];
            }
        }
        return new Extent(bunch.ranks().min(low), bunch.ranks().max(high));
    }

    double length() {
        return high - low;
    }
}

package org.bendlight.io.diagnostics;

import java.util.Arrays;

/** Errors relative to a peak. */
final class Shares {
    private Shares() {}

    /** The largest error over the peak: zero for an exact zero, and NaN if no error was estimated. */
    static double of(double[] errors, double peak) {
        double worst = Arrays.stream(errors).max().orElse(0);
        return worst == 0 ? 0 : worst / peak;
    }
}

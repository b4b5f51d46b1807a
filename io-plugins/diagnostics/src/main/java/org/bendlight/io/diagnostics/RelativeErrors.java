package org.bendlight.io.diagnostics;

import java.util.Arrays;
import org.bendlight.api.capability.Estimate;

/** Errors relative to a peak. */
final class RelativeErrors {
    private RelativeErrors() {}

    /** The largest error over the peak: zero for an exact zero, and NaN if no error was estimated. */
    static double of(double[] errors, double peak) {
        double worst = Arrays.stream(errors).max().orElse(0);
        return worst == 0 ? 0 : worst / peak;
    }

    /** The largest error at every point. A difference of two runs passes through zero where the error need not. */
    static double[] uniformErrors(Estimate estimate) {
        double[] errors = new double[estimate.errors().length];
        Arrays.fill(
                errors,
                Arrays.stream(estimate.errors()).filter(Double::isFinite).max().orElse(Double.NaN));
        return errors;
    }
}

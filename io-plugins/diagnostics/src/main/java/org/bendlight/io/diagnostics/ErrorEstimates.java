package org.bendlight.io.diagnostics;

import java.util.Arrays;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;

/** The error estimates that the diagnostics report. All are NaN where the solver has made none. */
final class ErrorEstimates {
    private ErrorEstimates() {}

    /** The largest error over the peak, and zero for an exact zero. */
    static double relative(double[] errors, double peak) {
        double worst = Convergence.peak(errors);
        return worst == 0 ? 0 : worst / peak;
    }

    /** The largest error, and some more, at every point. A difference of two runs passes through zero where the error need not. */
    static double[] uniform(Estimate estimate, double more) {
        double worst =
                Arrays.stream(estimate.errors()).filter(Double::isFinite).max().orElse(Double.NaN);
        return Arrays.stream(estimate.errors()).map(any -> worst + more).toArray();
    }

    /** From a second run with half the steps, or cells 1.5 times smaller. At second order, twice the change covers both. */
    static double bySecondRun(double value, double second) {
        return 2 * Math.abs(second - value);
    }

    /** Two runs that look every so many steps do not look at the same places, and give no errors. */
    static double[] bySecondRun(double[] values, double[] second) {
        double[] errors = new double[values.length];
        Arrays.setAll(errors, i -> second.length == values.length ? bySecondRun(values[i], second[i]) : Double.NaN);
        return errors;
    }
}

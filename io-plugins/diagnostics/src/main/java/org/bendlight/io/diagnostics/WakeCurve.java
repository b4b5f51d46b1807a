package org.bendlight.io.diagnostics;

import java.util.Arrays;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;

/** A wake at some positions, with error estimates that are NaN if none was made. */
record WakeCurve(double[] z, double[] values, double[] errors) {
    static WakeCurve of(double[] z, Estimate estimate) {
        return new WakeCurve(z, estimate.values(), RelativeErrors.uniformErrors(estimate));
    }

    WakeCurve times(double factor) {
        return new WakeCurve(
                z,
                Arrays.stream(values).map(value -> value * factor).toArray(),
                Arrays.stream(errors).map(error -> error * factor).toArray());
    }

    WakeCurve withError(double more) {
        return new WakeCurve(
                z, values, Arrays.stream(errors).map(error -> error + more).toArray());
    }

    double peak() {
        return Convergence.peak(values);
    }
}

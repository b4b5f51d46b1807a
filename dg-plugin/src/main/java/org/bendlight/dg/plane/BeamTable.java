package org.bendlight.dg.plane;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.model.LineDensity;

/**
 * The bunch's density or its slope, sampled for a device so finely that the polynomial through six samples gives it to round-off. The
 * table holds the reach, the number of intervals, and the samples from two before −reach to two beyond +reach.
 */
final class BeamTable {
    /** The polynomial errs by a two-hundredth of the sixth difference. */
    private static final double SIXTH_DIFFERENCE = 1e-11;

    private static final int LEAST_INTERVALS = 2048;

    /** A shape with a kink never gets that smooth. Its error then is confined to a few of these intervals. */
    private static final int MOST_INTERVALS = 1 << 20;

    private static final double ROUND_OFF = 1e-15;

    private BeamTable() {}

    /** λ, which the self-field cuts off at its extent. */
    static double[] ofDensity(LineDensity density, double extent) {
        return sample(density::at, extent, density);
    }

    /** λ′, for the step in Hy. */
    static double[] ofSlope(LineDensity density) {
        return sample(density::slope, density.extent(ROUND_OFF), density);
    }

    private static double[] sample(DoubleUnaryOperator function, double reach, LineDensity density) {
        // The first samples must not pass over a narrow clump.
        int intervals = (int) Math.min(MOST_INTERVALS, Math.max(LEAST_INTERVALS, 2 * reach * density.bandwidth(1e-3)));
        while (true) {
            double spacing = 2 * reach / intervals;
            double[] samples = IntStream.rangeClosed(-2, intervals + 2)
                    .mapToDouble(n -> function.applyAsDouble(n * spacing - reach))
                    .toArray();
            if (2 * intervals > MOST_INTERVALS || isSmooth(samples)) {
                return Doubles.concat(new double[] {reach, intervals}, samples);
            }
            intervals *= 2;
        }
    }

    private static boolean isSmooth(double[] samples) {
        double[] differences = samples.clone();
        int count = samples.length;
        for (int order = 0; order < 6; order++) {
            count--;
            for (int n = 0; n < count; n++) {
                differences[n] = differences[n + 1] - differences[n];
            }
        }
        return Convergence.peak(Arrays.copyOf(differences, count)) <= SIXTH_DIFFERENCE * Convergence.peak(samples);
    }
}

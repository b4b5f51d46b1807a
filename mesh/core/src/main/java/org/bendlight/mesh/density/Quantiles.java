package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.density.LineCharge;

/** The positions that have given shares of some clumps' charge behind them. */
final class Quantiles {
    private static final int SLICES = 15;
    private static final int BISECTIONS = 48;

    /** A slice that is this much longer than the median one holds a gap between clumps, which compresses no ripple when it closes. */
    private static final double GAP = 4;

    private final List<LineCharge> clumps;

    /** For each clump, the charge behind each point of its grid. */
    private final double[][] behind;

    private final double total;

    Quantiles(List<LineCharge> clumps) {
        this.clumps = clumps;
        behind = clumps.stream().map(Quantiles::accumulated).toArray(double[][]::new);
        total = Arrays.stream(behind).mapToDouble(sums -> sums[sums.length - 1]).sum();
    }

    /** The middle one of some values, which are sorted in place. */
    static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    private static double[] accumulated(LineCharge clump) {
        double[] sums = new double[clump.points()];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + clump.spacing() * (clump.density()[i - 1] + clump.density()[i]) / 2;
        }
        return sums;
    }

    double at(double share) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (LineCharge clump : clumps) {
            low = Math.min(low, clump.origin());
            high = Math.max(high, clump.position(clump.points() - 1));
        }
        for (int n = 0; n < BISECTIONS; n++) {
            double middle = (low + high) / 2;
            if (chargeBehind(middle) < share * total) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double chargeBehind(double z) {
        double sum = 0;
        for (int n = 0; n < behind.length; n++) {
            LineCharge clump = clumps.get(n);
            boolean past = z >= clump.position(clump.points() - 1);
            sum += past ? behind[n][clump.points() - 1] : clump.interpolate(behind[n], z);
        }
        return sum;
    }

    /** The ends of slices of equal charge, which leave out a thirty-second of it on each side. */
    double[] cuts() {
        return IntStream.rangeClosed(0, SLICES)
                .mapToDouble(n -> at((n + 0.5) / (SLICES + 1)))
                .toArray();
    }

    /** The lengths of those slices, without gaps. */
    double[] lengths() {
        double[] cuts = cuts();
        double[] lengths = new double[SLICES];
        Arrays.setAll(lengths, n -> cuts[n + 1] - cuts[n]);
        double median = median(lengths.clone());
        Arrays.setAll(lengths, n -> Math.max(1e-3 * median, Math.min(GAP * median, lengths[n])));
        return lengths;
    }

    /**
     * The factors by which the slices have been compressed since they had other {@link #lengths}. While particles keep their order, a
     * slice holds the same periods of a ripple, so these factors are those of its wavenumber.
     */
    DoubleSummaryStatistics compression(double[] before) {
        double[] lengths = lengths();
        return IntStream.range(0, SLICES)
                .mapToDouble(n -> before[n] / lengths[n])
                .summaryStatistics();
    }
}

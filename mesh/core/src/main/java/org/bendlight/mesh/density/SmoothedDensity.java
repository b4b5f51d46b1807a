package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.GaussianSum;
import org.bendlight.api.model.LineDensity;

/** A line density from samples under a given filter, as a sum of Gaussians on a grid. It keeps the samples' rms length. {@link RigidDensity} finds the filter itself. */
public final class SmoothedDensity {
    /** Gaussians this many to a width are smooth to 1e-17. */
    private static final double PER_WIDTH = 1.5;

    /** Samples beyond this many rms lengths are left out. */
    private static final double OUTLIERS = 30;

    private SmoothedDensity() {}

    /**
     * From positions, whose centroid becomes z = 0.
     *
     * @param smoothing the Gaussians' width over the rms length, from 0.001 to 0.9
     */
    public static LineDensity of(double[] z, IntToDoubleFunction weight, int count, double smoothing) {
        double total = sum(count, weight);
        double mean = sum(count, i -> weight.applyAsDouble(i) * z[i]) / total;
        double rms = Math.sqrt(sum(count, i -> weight.applyAsDouble(i) * (z[i] - mean) * (z[i] - mean)) / total);
        if (!(rms > 1e-15 && rms < 1e15)) {
            throw BadInputException.atKey("file", "The bunch has no length.", "Check the file and its units.");
        }
        double width = smoothing * rms;
        double spacing = width / PER_WIDTH;
        int pointsToEachSide = (int) (OUTLIERS * rms / spacing) + 2;
        double[] bins = new double[2 * pointsToEachSide + 1];
        for (int i = 0; i < count; i++) {
            double place = (z[i] - mean) / spacing + pointsToEachSide;
            if (place >= 0 && place < 2 * pointsToEachSide) {
                bins[(int) place] += weight.applyAsDouble(i) * (1 - place % 1);
                bins[(int) place + 1] += weight.applyAsDouble(i) * (place % 1);
            }
        }
        IntSummaryStatistics used =
                IntStream.range(0, bins.length).filter(i -> bins[i] > 0).summaryStatistics();
        double kept = Arrays.stream(bins).sum();
        double[] weights = Arrays.stream(bins, used.getMin(), used.getMax() + 1)
                .map(value -> value / kept)
                .toArray();
        double middle = sum(weights.length, i -> i * weights[i]);
        double spread = Math.sqrt(sum(weights.length, i -> (i - middle) * (i - middle) * weights[i]));
        double step = Math.min(spacing, Math.sqrt(rms * rms - width * width) / spread);
        return new GaussianSum(-middle * step, step, width, weights, rms);
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }
}

package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;

/** A line density from samples under a given filter, as a sum of Gaussians on a grid. It keeps the samples' rms length. {@link RigidDensity} finds the filter itself. */
public final class SmoothedDensity implements LineDensity {
    /** Gaussians this many to a width are smooth to 1e-17. */
    private static final double PER_WIDTH = 1.5;

    /** Samples beyond this many rms lengths are left out. */
    private static final double OUTLIERS = 30;

    private static final double REACH = 9;

    private final double width;
    private final double rms;
    private final double[] centres;
    private final double[] weights;

    /**
     * From positions, whose centroid becomes z = 0.
     *
     * @param smoothing the Gaussians' width over the rms length, from 0.001 to 0.9
     */
    public SmoothedDensity(double[] z, IntToDoubleFunction weight, int count, double smoothing) {
        double total = IntStream.range(0, count).mapToDouble(weight).sum();
        double mean = IntStream.range(0, count)
                        .mapToDouble(i -> weight.applyAsDouble(i) * z[i])
                        .sum()
                / total;
        rms = Math.sqrt(IntStream.range(0, count)
                        .mapToDouble(i -> weight.applyAsDouble(i) * (z[i] - mean) * (z[i] - mean))
                        .sum()
                / total);
        if (!(rms > 1e-15 && rms < 1e15)) {
            throw BadInputException.atKey("file", "The bunch has no length.", "Check the file and its units.");
        }
        width = smoothing * rms;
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
        weights = Arrays.stream(bins, used.getMin(), used.getMax() + 1)
                .map(value -> value / kept)
                .toArray();
        double middle = IntStream.range(0, weights.length)
                .mapToDouble(i -> i * weights[i])
                .sum();
        double spread = Math.sqrt(IntStream.range(0, weights.length)
                .mapToDouble(i -> (i - middle) * (i - middle) * weights[i])
                .sum());
        double step = Math.min(spacing, Math.sqrt(rms * rms - width * width) / spread);
        centres = IntStream.range(0, weights.length)
                .mapToDouble(i -> (i - middle) * step)
                .toArray();
    }

    private double sum(double z, boolean slope) {
        int found = Arrays.binarySearch(centres, z - REACH * width);
        double sum = 0;
        for (int i = found < 0 ? -found - 1 : found; i < centres.length && centres[i] < z + REACH * width; i++) {
            double u = (z - centres[i]) / width;
            sum += weights[i] * Math.exp(-u * u / 2) * (slope ? -u / width : 1);
        }
        return sum / (Math.sqrt(2 * Math.PI) * width);
    }

    @Override
    public double at(double z) {
        return sum(z, false);
    }

    @Override
    public double slope(double z) {
        return sum(z, true);
    }

    @Override
    public Complex spectrum(double k) {
        return IntStream.range(0, centres.length)
                .mapToObj(i -> Complex.phasor(-k * centres[i]).times(weights[i]))
                .reduce(Complex.ZERO, Complex::plus)
                .times(Math.exp(-k * k * width * width / 2));
    }

    @Override
    public double rms() {
        return rms;
    }

    @Override
    public double extent(double share) {
        return Math.max(-centres[0], centres[centres.length - 1]) + width * Math.sqrt(-2 * Math.log(share));
    }

    /** The last k at which the spectrum is above the share, below the bound that the Gaussians set. */
    @Override
    public double bandwidth(double share) {
        double k = Math.sqrt(-2 * Math.log(share)) / width;
        double step = Math.max(k / 400, 0.1 / rms);
        while (k > step && spectrum(k - step).abs() < share) {
            k -= step;
        }
        return k;
    }

    @Override
    public Optional<Gaussians> gaussians() {
        return Optional.of(new Gaussians(width, centres, weights));
    }
}

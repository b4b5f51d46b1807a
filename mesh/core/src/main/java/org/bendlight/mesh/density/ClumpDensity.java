package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.GaussianSum;

/** A clump of charge with unit integral, about its own centre, as Gaussians whose rms width is the spacing of its grid. */
final class ClumpDensity extends GaussianSum {
    private final double first;
    private final double width;
    private final double[] weights;

    /** The size of the weights' spectrum from k = 0 to the grid's limit, beyond which it repeats in mirror images. */
    private final double[] sizes;

    static ClumpDensity of(LineCharge clump, Octave.Cache octaves) {
        Octave octave = octaves.of(Clumps.powerOfTwo(4 * clump.points()));
        return new ClumpDensity(clump, octave, deconvolved(clump, octave));
    }

    private ClumpDensity(LineCharge clump, Octave octave, double[] weights) {
        super(clump.origin() - clump.centre(), clump.spacing(), clump.spacing(), weights, clump.rms());
        this.weights = weights;
        first = clump.origin() - clump.centre();
        width = clump.spacing();
        double[] spectrum = octave.forward(Arrays.copyOf(weights, octave.points));
        sizes = new double[octave.points / 2];
        Arrays.setAll(sizes, m -> Math.hypot(spectrum[2 * m], spectrum[2 * m + 1]));
    }

    /** The weights whose Gaussians add up to the clump. */
    private static double[] deconvolved(LineCharge clump, Octave octave) {
        double[] widening = new double[octave.points / 2];
        Arrays.setAll(widening, m -> Math.exp(Math.pow(2 * Math.PI * m / octave.points, 2) / 2));
        double[] spectrum = octave.forward(Arrays.copyOf(clump.density(), octave.points));
        double[] found = Arrays.copyOf(octave.inverse(spectrum, widening), clump.points());
        double total = Arrays.stream(found).sum();
        return Arrays.stream(found).map(weight -> weight / total).toArray();
    }

    @Override
    public double extent(double share) {
        double floor = share * Arrays.stream(weights).max().orElseThrow();
        return IntStream.range(0, weights.length)
                .filter(i -> Math.abs(weights[i]) >= floor)
                .mapToDouble(i ->
                        Math.abs(first + i * width) + width * Math.sqrt(2 * Math.log(Math.abs(weights[i]) / floor)))
                .max()
                .orElse(0);
    }

    @Override
    public double bandwidth(double share) {
        int period = 2 * sizes.length;
        double step = 2 * Math.PI / period;
        for (int m = 2 * period; m > 0; m--) {
            int mirrored = Math.min(sizes.length - 1, Math.min(m % period, period - m % period));
            if (sizes[mirrored] * Math.exp(-Math.pow(m * step, 2) / 2) >= share) {
                return (m + 1) * step / width;
            }
        }
        return step / width;
    }
}

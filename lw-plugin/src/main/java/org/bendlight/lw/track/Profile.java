package org.bendlight.lw.track;

import org.bendlight.lw.csr.LineCharge;
import org.bendlight.lw.numeric.Levels;

/**
 * The smoothed line density of particles. The filter is a Gaussian G less a multiple of G″ that undoes its broadening, and
 * that of the linear weights, to fourth order. Its width follows the bunch's core, which may be much shorter than the rms length.
 */
final class Profile {
    /** Particles beyond this many rms lengths make no field. */
    private static final double OUTLIERS = 10;

    private static final double LEAST_CORE = 0.2;
    private static final int FILTER_REACH = 6;

    private final double smoothing;
    private final int bins;

    /** The length of a Gaussian with the last peak current, over the rms length. */
    private double core = 1;

    Profile(double smoothing, int bins) {
        this.smoothing = smoothing;
        this.bins = bins;
    }

    double coreLength(Swarm.Shape shape) {
        return core * shape.rms();
    }

    /** The density in C/m, around the centroid. */
    LineCharge of(Swarm swarm) {
        Swarm.Shape shape = swarm.shape();
        double width = smoothing * coreLength(shape);
        double spacing = width / bins;
        int reach = FILTER_REACH * bins;
        int first = (int) Math.floor(Math.max(shape.tail() - shape.centre(), -OUTLIERS * shape.rms()) / spacing) - 1;
        int last = (int) Math.ceil(Math.min(shape.head() - shape.centre(), OUTLIERS * shape.rms()) / spacing) + 1;
        double[] counts = swarm.bin(shape.centre() + first * spacing, spacing, last - first + 1);
        double[] density = new double[counts.length + 2 * reach];
        double[] slope = new double[density.length];
        double sharpening = 0.5 + 1.0 / (6 * bins * bins);
        for (int j = 0; j <= 2 * reach; j++) {
            double u = (double) (j - reach) / bins;
            double bell = swarm.particles.chargeEach() * Math.exp(-u * u / 2) / (Math.sqrt(2 * Math.PI) * width);
            double value = bell * (1 + sharpening * (1 - u * u));
            double rise = -bell * u * (1 + sharpening * (3 - u * u)) / width;
            for (int i = 0; i < counts.length; i++) {
                density[i + j] += value * counts[i];
                slope[i + j] += rise * counts[i];
            }
        }
        double charge = swarm.particles.chargeEach() * swarm.particles.count();
        core = Math.max(
                LEAST_CORE, Math.min(1, charge / (Math.sqrt(2 * Math.PI) * Levels.peak(density) * shape.rms())));
        return new LineCharge(first - reach, spacing, density, slope);
    }
}

package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;

/** Equally spaced Gaussians whose rms width is their spacing. Such a sum can be any density that is smooth on its grid. */
final class GaussianSum implements LineDensity {
    private static final int REACH = 9;

    private final double first;
    private final double width;
    private final double[] weights;
    private final double rms;

    /** The size of the weights' spectrum from k = 0 to the grid's limit, beyond which it repeats in mirror images. */
    private final double[] sizes;

    /** The clump with unit integral, about its own centre. */
    GaussianSum(LineCharge clump, Octave.Cache octaves) {
        first = clump.origin() - clump.centre();
        width = clump.spacing();
        rms = clump.rms();
        Octave octave = octaves.of(Clumps.powerOfTwo(4 * clump.points()));
        double[] widening = IntStream.range(0, octave.points / 2)
                .mapToDouble(m -> Math.exp(Math.pow(2 * Math.PI * m / octave.points, 2) / 2))
                .toArray();
        double[] found = Arrays.copyOf(
                octave.inverse(
                        octave.weighted(octave.forward(Arrays.copyOf(clump.density(), octave.points)), widening)),
                clump.points());
        double total = Arrays.stream(found).sum();
        weights = Arrays.stream(found).map(weight -> weight / total).toArray();
        double[] spectrum = octave.forward(Arrays.copyOf(weights, octave.points));
        sizes = IntStream.range(0, octave.points / 2)
                .mapToDouble(m -> Math.hypot(spectrum[2 * m], spectrum[2 * m + 1]))
                .toArray();
    }

    private double sum(double z, boolean slope) {
        double place = (z - first) / width;
        double sum = 0;
        for (int i = (int) Math.max(0, place - REACH); i < Math.min(weights.length, place + REACH); i++) {
            double u = place - i;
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

    /** By Horner's rule in exp(−ik·spacing). */
    @Override
    public Complex spectrum(double k) {
        Complex turn = Complex.phasor(-k * width);
        double re = 0;
        double im = 0;
        for (int i = weights.length - 1; i >= 0; i--) {
            double next = re * turn.re() - im * turn.im() + weights[i];
            im = re * turn.im() + im * turn.re();
            re = next;
        }
        return new Complex(re, im).times(Complex.phasor(-k * first)).times(Math.exp(-k * k * width * width / 2));
    }

    @Override
    public double rms() {
        return rms;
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

    @Override
    public Optional<Gaussians> gaussians() {
        return Optional.of(new Gaussians(
                width,
                IntStream.range(0, weights.length)
                        .mapToDouble(i -> first + i * width)
                        .toArray(),
                weights));
    }
}

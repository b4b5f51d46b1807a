package org.bendlight.mesh.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds ripples that make no line, since they have many wavelengths or one that changes along the bunch.
 *
 * <p>The spectrum is cut into half octaves. The power of each is its median along the bunch, which an edge, a horn or a sparse tail
 * leaves alone. The noise of particles never falls with the wavenumber: it is white for random ones, and rises for a quiet start. So the
 * quietest stretch above a band bounds the noise in it.
 *
 * @param spectrum that of a histogram
 * @param places where to take the median, in shares of the grid's length
 * @param densities the share of the charge in that length at each place
 */
record BroadRipples(double[] spectrum, double[] places, double[] densities) {
    /** Of the wavenumbers of neighbouring bands. */
    static final double RATIO = Math.sqrt(2);

    /** The rms width of a band's Gaussian, in the logarithm of the wavenumber. It is cut off at {@link #REACH} times that. */
    private static final double WIDTH = 0.2;

    private static final double REACH = 5;

    /** The noise of a sequence comes in lines, so a stretch spans a factor of 11, which is a usual base of Halton's. */
    private static final int STRETCH = 7;

    /** In power. The lowest band has so few periods in the bunch that its median scatters, and needs three times as much. */
    private static final double ABOVE_NOISE = 12;

    /** A band's median relative amplitude, and the median of the power for each mode that its envelope stands for. */
    private record Median(double amplitude, double power) {}

    /**
     * The middle modes of the bands that stand above the noise, between two modes. Each band reaches to those of its neighbours.
     *
     * @param windowed the periodogram of the same histogram, which shows the noise without that of edges and tails
     * @param perPower what turns its power into that of the spectrum
     * @param margin scales the thresholds
     */
    List<Double> between(double first, double last, SpectralLines windowed, double perPower, double margin) {
        double[] modes = DoubleStream.iterate(first, mode -> RATIO * mode < windowed.modes(), mode -> RATIO * mode)
                .toArray();
        double[] powers = Arrays.stream(modes)
                .map(mode -> perPower * windowed.meanPower(mode / Math.sqrt(RATIO), mode * Math.sqrt(RATIO)))
                .toArray();
        List<Double> found = new ArrayList<>();
        double noise = Double.POSITIVE_INFINITY;
        for (int n = modes.length - 4; n >= 0; n--) {
            noise = Math.min(
                    noise,
                    Arrays.stream(powers).skip(n + 1).limit(STRETCH).max().orElseThrow());
            double threshold = margin * ABOVE_NOISE * (1 + 2 * first / modes[n]) * noise;
            // The mean is cheap, and rules most bands out.
            if (modes[n] <= last && powers[n] > threshold / 2) {
                Median median = median(modes[n]);
                if (median.amplitude() > margin * Ripples.FAINT && median.power() > threshold) {
                    found.add(modes[n]);
                }
            }
        }
        return found;
    }

    /** The envelope at each place is a sum over the modes, by Horner's rule. */
    private Median median(double mode) {
        double[] cos = atPlaces(i -> Math.cos(2 * Math.PI * places[i]));
        double[] sin = atPlaces(i -> Math.sin(2 * Math.PI * places[i]));
        double[] re = new double[places.length];
        double[] im = new double[places.length];
        double modes = 0;
        double span = Math.exp(REACH * WIDTH);
        for (int m = (int) Math.min(spectrum.length / 2.0 - 1, span * mode); m >= mode / span; m--) {
            double away = Math.log(m / mode) / WIDTH;
            double gain = Math.exp(-away * away / 2);
            modes += gain * gain;
            for (int i = 0; i < places.length; i++) {
                double next = re[i] * cos[i] - im[i] * sin[i] + gain * spectrum[2 * m];
                im[i] = re[i] * sin[i] + im[i] * cos[i] + gain * spectrum[2 * m + 1];
                re[i] = next;
            }
        }
        double[] sizes = atPlaces(i -> Math.hypot(re[i], im[i]));
        return new Median(
                Quantiles.median(atPlaces(i -> 2 * sizes[i] / densities[i])),
                Quantiles.median(atPlaces(i -> sizes[i] * sizes[i] / densities[i])) / modes);
    }

    private double[] atPlaces(IntToDoubleFunction value) {
        return IntStream.range(0, places.length).mapToDouble(value).toArray();
    }
}

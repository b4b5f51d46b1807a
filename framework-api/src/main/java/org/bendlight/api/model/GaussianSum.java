package org.bendlight.api.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;

/** λ(z) = Σᵢ wᵢ·exp(−(z − zᵢ)²/2σ²)/(σ√2π), with equally spaced zᵢ. Such a sum can be any density that is smooth on the scale σ. */
public class GaussianSum implements LineDensity {
    /** Beyond this many σ, a Gaussian is below round-off. */
    private static final double REACH = 9;

    /** The midpoints over which {@link #smoothed} integrates a profile. */
    private static final int SAMPLES = 1 << 16;

    private final double first;
    private final double spacing;
    private final double width;
    private final double[] weights;
    private final double rms;

    /** From z₀, the spacing, σ, weights that add up to 1, and the rms length of the whole. */
    public GaussianSum(double first, double spacing, double width, double[] weights, double rms) {
        this.first = first;
        this.spacing = spacing;
        this.width = width;
        this.weights = weights;
        this.rms = rms;
    }

    /** Half of the smoothing's variance goes into the weights, and half into σ. At a spacing of edge/2, their sum then errs by exp(−2π²). */
    static GaussianSum smoothed(DoubleUnaryOperator profile, double from, double to, double edge) {
        double width = edge / Math.sqrt(2);
        double spacing = edge / 2;
        int margin = 10;
        double[] weights = new double[(int) ((to - from) / spacing) + 2 * margin + 2];
        for (int n = 0; n < SAMPLES; n++) {
            double past = (to - from) * (n + 0.5) / SAMPLES;
            double value = profile.applyAsDouble(from + past);
            double place = past / spacing + margin;
            for (int i = (int) place - margin; i <= place + margin; i++) {
                weights[i] += value * Math.exp(-(i - place) * (i - place) / 4);
            }
        }
        double total = Arrays.stream(weights).sum();
        if (!Double.isFinite(total) || total <= 0) {
            throw BadInputException.atKey(
                    "", "The bunch's profile holds no charge, or has a value that is no number.", "Check its keys.");
        }
        Arrays.setAll(weights, i -> weights[i] / total);
        double mean = IntStream.range(0, weights.length)
                .mapToDouble(i -> i * weights[i])
                .sum();
        double variance = IntStream.range(0, weights.length)
                .mapToDouble(i -> (i - mean) * (i - mean) * weights[i])
                .sum();
        return new GaussianSum(
                -mean * spacing, spacing, width, weights, Math.hypot(width, spacing * Math.sqrt(variance)));
    }

    private double sum(double z, boolean slope) {
        double place = (z - first) / spacing;
        double ratio = spacing / width;
        double reach = REACH / ratio;
        double sum = 0;
        for (int i = (int) Math.max(0, place - reach); i < Math.min(weights.length, place + reach); i++) {
            double u = (place - i) * ratio;
            sum += weights[i] * Math.exp(-u * u / 2) * (slope ? -u / width : 1);
        }
        return sum / (Math.sqrt(2 * Math.PI) * width);
    }

    @Override
    public final double at(double z) {
        return sum(z, false);
    }

    @Override
    public final double slope(double z) {
        return sum(z, true);
    }

    /** By Horner's rule in exp(−ik·spacing). */
    @Override
    public final Complex spectrum(double k) {
        Complex turn = Complex.phasor(-k * spacing);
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
    public final double rms() {
        return rms;
    }

    @Override
    public double extent(double share) {
        return Math.max(-first, first + (weights.length - 1) * spacing) + new GaussianDensity(width).extent(share);
    }

    /** The last k at which the spectrum is above the share, below the bound that σ sets. */
    @Override
    public double bandwidth(double share) {
        double k = new GaussianDensity(width).bandwidth(share);
        double step = Math.max(k / 400, 0.1 / rms);
        while (k > step && spectrum(k - step).abs() < share) {
            k -= step;
        }
        return k;
    }

    @Override
    public final Optional<Gaussians> gaussians() {
        return Optional.of(new Gaussians(
                width,
                IntStream.range(0, weights.length)
                        .mapToDouble(i -> first + i * spacing)
                        .toArray(),
                weights));
    }
}

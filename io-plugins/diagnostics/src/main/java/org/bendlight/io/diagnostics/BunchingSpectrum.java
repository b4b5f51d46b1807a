package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.ParticleRuns;
import org.hipparchus.util.MathArrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The bunching factor b(k) = |⟨exp(−ikz)⟩| of the middle of a bunch. The mean has the weight cos²(πz/2σ) for |z| &lt; σ, with z from the centroid and the
 * rms length σ, so that the bunch's own shape hardly shows.
 */
final class BunchingSpectrum {
    /** The greatest kσ that it resolves. */
    private static final double FINEST = 3e4;

    /** The phase of the highest wavenumber in one bin. */
    private static final double PHASE = 0.25;
    /** The bins are padded to so many times their number, so that the samples of the spectrum miss a peak by at most 0.1%. */
    private static final int PADDING = 12;

    /**
     * The strongest ripple in a range.
     *
     * @param whole what its peak would be if all of the range's power were at that one wavenumber
     */
    record Line(double k, double peak, double whole) {}

    private final double rms;
    private final double spacing;
    /** The transform of the bins at multiples of {@link #step}, with real and imaginary parts in turn. */
    private final double[] transform;

    private final double step;
    /** The weight of the particles under the window. */
    private final double total;

    /**
     * Up to a wavenumber. It is collective.
     *
     * @param rippleOnly whether the parabola that fits the current best is taken off first. Otherwise that leaks through the window, by about 10/(kσ)³
     */
    BunchingSpectrum(BunchShare bunch, Moments moments, double highest, boolean rippleOnly, RunContext context) {
        rms = Math.sqrt(moments.z().qq());
        int count = 2 * (int) (32 + (highest * rms < FINEST ? highest * rms : FINEST) / PHASE);
        spacing = 2 * rms / count;
        double first = moments.z().meanQ() - rms;
        double[] z = bunch.own().get(Particles.Coordinate.Z);
        double[] charge = bunch.ranks()
                .sum(ParticleRuns.histogram(bunch.own().count(), count + 1, context, (from, to, own) -> {
                    for (int i = from; i < to; i++) {
                        double place = (z[i] - first) / spacing;
                        if (place > 0 && place < count) {
                            int below = (int) place;
                            own[below] += bunch.own().weight(i) * (below + 1 - place);
                            own[below + 1] += bunch.own().weight(i) * (place - below);
                        }
                    }
                }));
        double[] window = IntStream.rangeClosed(0, count)
                .mapToDouble(n -> Math.pow(Math.sin(Math.PI * n / count), 2))
                .toArray();
        total = MathArrays.linearCombination(window, charge);
        if (rippleOnly) {
            removeParabola(charge, window);
        }
        transform = new double[Integer.highestOneBit(PADDING * count) << 1];
        for (int n = 0; n <= count; n++) {
            transform[Math.floorMod(n - count / 2, transform.length)] = charge[n] * window[n];
        }

        new DoubleFFT_1D(transform.length).realForward(transform);
        // The library keeps the real value of the highest wavenumber here.
        transform[1] = 0;
        step = 2 * Math.PI / (transform.length * spacing);
    }

    /** Projects out 1, z and z², made orthogonal under the window. */
    private static void removeParabola(double[] charge, double[] window) {
        double[] z = IntStream.range(0, charge.length)
                .mapToDouble(n -> 2.0 * n / (charge.length - 1) - 1)
                .toArray();
        double[] square = MathArrays.ebeMultiply(z, z);
        double mean = MathArrays.linearCombination(window, square)
                / Arrays.stream(window).sum();
        for (double[] shape : List.of(
                Arrays.stream(z).map(any -> 1).toArray(),
                z,
                Arrays.stream(square).map(value -> value - mean).toArray())) {
            double[] weighted = MathArrays.ebeMultiply(window, shape);
            double share =
                    MathArrays.linearCombination(weighted, charge) / MathArrays.linearCombination(weighted, shape);
            Arrays.setAll(charge, n -> charge[n] - share * shape[n]);
        }
    }

    /** The rms of b for particles at random. */
    double shotNoise() {
        return Math.sqrt(0.75 / total);
    }

    /** The rms of b in a range that has only noise, from its median. A quiet start has less than shot noise, and an unstable beam more. */
    double noise(double from, double to) {
        double[] values = samples(from, to);
        Arrays.sort(values);
        return values[values.length / 2] / Math.sqrt(Math.log(2));
    }

    private int first(double from) {
        return 1 + (int) (from / step);
    }

    private double[] samples(double from, double to) {
        return IntStream.rangeClosed(first(from), Math.max(first(from), (int) (to / step)))
                .mapToDouble(n -> at(n * step))
                .toArray();
    }

    /** Without the blur of the bins. NaN beyond {@link #FINEST}. */
    double at(double k) {
        if (!(k * rms <= FINEST)) {
            return Double.NaN;
        }
        int below = 2 * (int) (k / step);
        double share = k / step % 1;
        double re = (1 - share) * transform[below] + share * transform[below + 2];
        double im = (1 - share) * transform[below + 1] + share * transform[below + 3];
        double half = k * spacing / 2;
        return Math.sqrt(re * re + im * im) / total * Math.pow(half / Math.sin(half), 2);
    }

    /** Above some noise. The window spreads a pure ripple's power over 1.5π/σ. */
    Line strongest(double from, double to, double noise) {
        double[] values = samples(from, to);
        int best = 0;
        double power = 0;
        for (int n = 0; n < values.length; n++) {
            best = values[n] > values[best] ? n : best;
            power += step * (values[n] * values[n] - noise * noise);
        }
        return new Line(
                (first(from) + best) * step, values[best], Math.sqrt(Math.max(0, power) * rms / (1.5 * Math.PI)));
    }
}

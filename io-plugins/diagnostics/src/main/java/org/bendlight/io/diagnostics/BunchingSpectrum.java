package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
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
    /** The rms of b for particles at random. */
    private final double noise;

    /** Up to a wavenumber. It is collective. */
    BunchingSpectrum(BunchShare bunch, Moments moments, double highest) {
        rms = Math.sqrt(moments.z().qq());
        int count = 2 * (int) (32 + (highest * rms < FINEST ? highest * rms : FINEST) / PHASE);
        spacing = 2 * rms / count;
        double first = moments.z().meanQ() - rms;
        double[] z = bunch.own().get(Particles.Coordinate.Z);
        double[] own = new double[count + 1];
        for (int i = 0; i < bunch.own().count(); i++) {
            double place = (z[i] - first) / spacing;
            if (place > 0 && place < count) {
                int below = (int) place;
                own[below] += bunch.own().weight(i) * (below + 1 - place);
                own[below + 1] += bunch.own().weight(i) * (place - below);
            }
        }
        double[] charge = bunch.ranks().sum(own);
        transform = new double[Integer.highestOneBit(PADDING * count) << 1];
        for (int n = 0; n <= count; n++) {
            transform[Math.floorMod(n - count / 2, transform.length)] =
                    charge[n] * Math.pow(Math.sin(Math.PI * n / count), 2);
        }
        noise = Math.sqrt(0.75 / Arrays.stream(transform).sum());
        new DoubleFFT_1D(transform.length).realForward(transform);
        // The library keeps the real value of the highest wavenumber here.
        transform[1] = 0;
        step = 2 * Math.PI / (transform.length * spacing);
    }

    double noise() {
        return noise;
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
        return Math.sqrt(re * re + im * im) / transform[0] * Math.pow(half / Math.sin(half), 2);
    }

    /** The window spreads a pure ripple's power over 1.5π/σ. */
    Line strongest(double from, double to) {
        int first = 1 + (int) (from / step);
double[] values = IntStream.rangeClosed(first, Math.max(first, (int) (to / step))).mapToDouble(n -> at(n * step)).toArray();
        int best = 0;
        double power = 0;
        for (int n = 0; n < values.length; n++) {
            best = values[n] > values[best] ? n : best;
            power += step * (values[n] * values[n] - noise * noise);
        }
        return new Line((first + best) * step, values[best], Math.sqrt(Math.max(0, power) * rms / (1.5 * Math.PI)));
    }
}

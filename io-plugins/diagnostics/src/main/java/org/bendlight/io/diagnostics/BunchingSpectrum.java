package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;

/**
 * The bunching factor b(k) = |⟨exp(−ikz)⟩| of the middle of a bunch. The mean has the weight cos²(πz/2σ) for |z| &lt; σ, with z from the centroid and the
 * rms length σ, so that the bunch's own shape hardly shows.
 */
final class BunchingSpectrum {
    /** The greatest kσ that it resolves. */
    static final double FINEST = 2e4;

    /** The phase of the highest wavenumber in one bin. */
    private static final double PHASE = 0.25;
    /** The samples of a {@link Line} are this far apart in kσ, which misses its peak by at most 0.1%. */
    private static final double LINE_STEP = 0.25;

    /**
     * The strongest ripple in a range.
     *
     * @param whole what its peak would be if all of the range's power were at that one wavenumber
     */
    record Line(double k, double peak, double whole) {}

    private final double rms;
    private final double spacing;
    /** The weights on an even grid, with the sum 1. */
    private final double[] bins;
    /** The rms of b for particles at random. */
    private final double noise;

    /** Up to a wavenumber. It is collective. */
    BunchingSpectrum(BunchShare bunch, Moments moments, double highest) {
        rms = Math.sqrt(moments.z().qq());
        int count = (int) Math.max(64, 2 * Math.min(FINEST, highest * rms) / PHASE);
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
        double[] windowed = IntStream.rangeClosed(0, count)
                .mapToDouble(n -> charge[n] * Math.pow(Math.sin(Math.PI * n / count), 2))
                .toArray();
        double sum = Arrays.stream(windowed).sum();
        bins = Arrays.stream(windowed).map(weight -> weight / sum).toArray();
        noise = Math.sqrt(0.75 / sum);
    }

    double rms() {
        return rms;
    }

    double noise() {
        return noise;
    }

    /** By Goertzel's recurrence, and without the blur of the bins. NaN beyond {@link #FINEST}. */
    double at(double k) {
        Complex turn = Complex.phasor(k * spacing);
        double last = 0;
        double before = 0;
        for (double weight : bins) {
            double next = weight + 2 * turn.re() * last - before;
            before = last;
            last = next;
        }
        double half = k * spacing / 2;
        return k * rms > FINEST
                ? Double.NaN
                : Math.hypot(last - turn.re() * before, turn.im() * before) * Math.pow(half / Math.sin(half), 2);
    }

    /** The window spreads a pure ripple's power over 1.5π/σ. */
    Line strongest(double from, double to) {
        double step = LINE_STEP / rms;
        double[] values = IntStream.rangeClosed(0, (int) ((to - from) / step))
                .mapToDouble(n -> at(from + n * step))
                .toArray();
        int best = 0;
        double power = 0;
        for (int n = 0; n < values.length; n++) {
            best = values[n] > values[best] ? n : best;
            power += step * (values[n] * values[n] - noise * noise);
        }
        return new Line(from + best * step, values[best], Math.sqrt(Math.max(0, power) * rms / (1.5 * Math.PI)));
    }
}

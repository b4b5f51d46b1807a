package org.bendlight.mesh.density;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * One scale of the {@link MultiscaleFilter}, which adds an octave of wavenumbers. It is a periodic grid of 2ⁿ points, with the filter
 * whose width w is two of its cells,
 *
 * <pre>
 *   F(k) = exp(−u)·(1 + u + u²/2 + u³/6),     u = k²w²/2.
 * </pre>
 *
 * F is a Gaussian whose broadening is undone to eighth order. It passes 99% up to kw = 1.3, half at 2.7, and 4e-6 at the grid's
 * limit. Spectra are packed as by JTransforms: the real and imaginary parts of mode m are at 2m and 2m + 1.
 */
final class Octave {
    final int points;

    /** F, by mode. */
    final double[] lowPass;

    /** F less the filter of twice the width: what this scale adds to the one before. */
    final double[] band;

    /** A Gaussian of twice the width, which gives the local density that the noise in that band follows. */
    final double[] envelope;

    /** The share of white noise's power that lies in the band. */
    final double bandPower;

    private final double[] sharpening;
    private final DoubleFFT_1D transform;

    Octave(int points) {
        this.points = points;
        transform = new DoubleFFT_1D(points);
        lowPass = new double[points / 2];
        band = new double[points / 2];
        envelope = new double[points / 2];
        sharpening = new double[points / 2];
        double power = 0;
        for (int m = 0; m < points / 2; m++) {
            double u = Math.pow(4 * Math.PI * m / points, 2) / 2;
            sharpening[m] = sharpening(m, points);
            lowPass[m] = filter(u);
            band[m] = filter(u) - filter(4 * u);
            envelope[m] = Math.exp(-4 * u);
            power += 2 * band[m] * band[m] / points;
        }
        bandPower = power;
    }

    private static double filter(double u) {
        return Math.exp(-u) * (1 + u * (1 + u / 2 * (1 + u / 3)));
    }

    /** In place. The mode at the grid's limit is dropped. */
    double[] forward(double[] values) {
        transform.realForward(values);
        values[1] = 0;
        return values;
    }

    /** The same for a histogram, which linear weights have blurred by sinc². */
    double[] sharpened(double[] shares) {
        forward(shares);
        for (int i = 2; i < points; i++) {
            shares[i] *= sharpening[i >> 1];
        }
        return shares;
    }

    /** The same on a grid of any size that is used only once, and needs no filter. */
    static double[] sharpenedSpectrum(double[] shares) {
        new DoubleFFT_1D(shares.length).realForward(shares);
        shares[1] = 0;
        for (int m = 1; m < shares.length / 2; m++) {
            double factor = sharpening(m, shares.length);
            shares[2 * m] *= factor;
            shares[2 * m + 1] *= factor;
        }
        return shares;
    }

    private static double sharpening(int mode, int points) {
        double halfPhase = Math.PI * mode / points;
        double ratio = mode == 0 ? 1 : halfPhase / Math.sin(halfPhase);
        return ratio * ratio;
    }

    /** In place: the shares in this grid's cells, from their spectrum. */
    double[] invert(double[] spectrum) {
        transform.realInverse(spectrum, true);
        return spectrum;
    }

    /** This grid's modes of a spectrum, each times a factor. */
    double[] weighted(double[] spectrum, double[] factors) {
        double[] product = new double[points];
        int size = Math.min(points, spectrum.length);
        for (int i = 0; i < size; i++) {
            product[i] = spectrum[i] * factors[i >> 1];
        }
        return product;
    }

    /** The shares in this grid's cells, from a spectrum whose modes are {@link #weighted}. */
    double[] inverse(double[] spectrum, double[] factors) {
        return invert(weighted(spectrum, factors));
    }

    /** Octaves by their number of points. Each is made once, since tracking asks for the same few at every step. Threads may share them. */
    static final class Cache {
        private final Map<Integer, Octave> made = new ConcurrentHashMap<>();

        Octave of(int points) {
            return made.computeIfAbsent(points, Octave::new);
        }
    }
}

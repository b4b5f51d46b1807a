package org.bendlight.lw.linefield;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/** Real Fourier transforms for convolutions. Each size is planned once, and threads may share them. */
public final class RealFft {
    private final Map<Integer, DoubleFFT_1D> plans = new ConcurrentHashMap<>();

    private DoubleFFT_1D plan(int size) {
        return plans.computeIfAbsent(size, DoubleFFT_1D::new);
    }

    /** Adds the spectrum of the circular convolution of two arrays to a sum, whose length is the period. */
    void addProduct(double[] first, double[] second, double[] sum) {
        if (isZero(first) || isZero(second)) {
            return;
        }
        double[] a = Arrays.copyOf(first, sum.length);
        double[] b = Arrays.copyOf(second, sum.length);
        plan(sum.length).realForward(a);
        plan(sum.length).realForward(b);
        // The first two entries are the real modes at k = 0 and at the grid's limit.
        sum[0] += a[0] * b[0];
        sum[1] += a[1] * b[1];
        for (int i = 2; i < sum.length; i += 2) {
            sum[i] += a[i] * b[i] - a[i + 1] * b[i + 1];
            sum[i + 1] += a[i] * b[i + 1] + a[i + 1] * b[i];
        }
    }

    /** The sizes of the spectrum of values that are padded with zeros, in equal steps from k = 0 to below the grid's limit. */
    public double[] magnitudes(double[] values) {
        double[] spectrum = Arrays.copyOf(values, 4 * Integer.highestOneBit(values.length));
        plan(spectrum.length).realForward(spectrum);
        spectrum[1] = 0;
        double[] sizes = new double[spectrum.length / 2];
        Arrays.setAll(
                sizes, j -> Math.sqrt(spectrum[2 * j] * spectrum[2 * j] + spectrum[2 * j + 1] * spectrum[2 * j + 1]));
        return sizes;
    }

    private static boolean isZero(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    /** In place. */
    double[] inverse(double[] spectrum) {
        plan(spectrum.length).realInverse(spectrum, true);
        return spectrum;
    }
}

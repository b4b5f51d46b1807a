package org.bendlight.lw.linefield;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.jtransforms.fft.DoubleFFT_1D;

/** Real Fourier transforms for convolutions. Each size is planned once, and threads may share them. */
public final class RealFft {
    private final Map<Integer, DoubleFFT_1D> plans = new ConcurrentHashMap<>();

    private final RunContext threads;

    public RealFft(RunContext threads) {
        this.threads = threads;
    }

    /** Those that share the transforms of a convolution. */
    RunContext threads() {
        return threads;
    }

    private DoubleFFT_1D plan(int size) {
        return plans.computeIfAbsent(size, DoubleFFT_1D::new);
    }

    /** The sum of the circular convolutions of each array in one list with its partner in the other. */
    double[] convolved(int period, List<double[]> first, List<double[]> second) {
        double[][] factors = IntStream.range(0, first.size())
                .filter(n -> !isZero(first.get(n)) && !isZero(second.get(n)))
                .boxed()
                .flatMap(n -> Stream.of(first.get(n), second.get(n)))
                .toArray(double[][]::new);
        threads.inParallel(factors.length, n -> {
            factors[n] = Arrays.copyOf(factors[n], period);
            plan(period).realForward(factors[n]);
        });
        double[] sum = new double[period];
        for (int n = 0; n < factors.length; n += 2) {
            addProduct(factors[n], factors[n + 1], sum);
        }
        plan(period).realInverse(sum, true);
        return sum;
    }

    private static void addProduct(double[] a, double[] b, double[] sum) {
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
}

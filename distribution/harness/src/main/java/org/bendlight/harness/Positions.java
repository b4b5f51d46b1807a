package org.bendlight.harness;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/** The z of particles, as other codes draw and store them. */
public final class Positions {
    /** The rms length of {@link #gaussian}. */
    public static final double SIGMA = 1e-4;

    private Positions() {}

    /** Evenly spread between 0 and 1. */
    public static double[] quantiles(int count) {
        return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) / count).toArray();
    }

    public static double[] random(int count, long seed) {
        return new SplittableRandom(seed).doubles(count).toArray();
    }

    /** The van der Corput sequence, which is one dimension of Halton's. */
    public static double[] halton(int count, int base) {
        double[] shares = new double[count];
        for (int i = 0; i < count; i++) {
            double place = 1;
            for (int rest = i + 1; rest > 0; rest /= base) {
                place /= base;
                shares[i] += place * (rest % base);
            }
        }
        return shares;
    }

    public static double[] gaussian(double[] shares) {
        return Arrays.stream(shares)
                .map(u -> SIGMA * Math.sqrt(2) * Erf.erfInv(2 * u - 1))
                .toArray();
    }

    /** With the current times 1 + amplitude·cos kz. */
    public static double[] rippled(double[] z, double k, double amplitude) {
        return Arrays.stream(z)
                .map(position -> position - amplitude / k * Math.sin(k * position))
                .toArray();
    }

    public static double[] changed(double[] z, DoubleUnaryOperator change) {
        return Arrays.stream(z).map(change).toArray();
    }

    public static double[] rounded(double[] z, double step) {
        return changed(z, at -> step * Math.rint(at / step));
    }

    public static double[] piled(double[] z, int every) {
        return IntStream.range(0, z.length)
                .mapToDouble(i -> i % every == 0 ? 0.3 * SIGMA : z[i])
                .toArray();
    }
}

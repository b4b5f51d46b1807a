package org.bendlight.mesh.simd;

import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The machine's vector of doubles, for all kernels. Sums across lanes go through memory in a fixed order, because {@code reduceLanes}
 * may round differently before and after it is compiled, and runs would not repeat to the bit.
 */
@SuppressWarnings("exports")
public final class Lanes {
    public static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    public static final int WIDTH = SPECIES.length();

    private Lanes() {}

    /** Rounds up to whole vectors. */
    public static int padded(int length) {
        return (length + WIDTH - 1) / WIDTH * WIDTH;
    }

    public static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    public static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    /** The sum of one vector's worth of entries. */
    public static double sum(double[] lanes, int at) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i < WIDTH; i += 2) {
            even += lanes[at + i];
            odd += i + 1 < WIDTH ? lanes[at + i + 1] : 0;
        }
        return even + odd;
    }

    public static double dot(double[] a, double[] b) {
        int whole = SPECIES.loopBound(a.length);
        DoubleVector sum = all(0);
        for (int i = 0; i < whole; i += WIDTH) {
            sum = fma(load(a, i), load(b, i), sum);
        }
        double[] lanes = new double[WIDTH];
        sum.intoArray(lanes, 0);
        return sum(lanes, 0) + dotFrom(whole, a, b);
    }

    /** The part of the dot product from an index on, for the entries that fill no whole vector. */
    public static double dotFrom(int first, double[] a, double[] b) {
        double sum = 0;
        for (int i = first; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}

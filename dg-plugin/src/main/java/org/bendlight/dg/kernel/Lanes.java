package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The machine's vector of doubles. */
public final class Lanes {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    /** How many elements a kernel handles side by side. */
    public static final int WIDTH = SPECIES.length();

    /** With an array's header, this many unused values put the rest on a cache line. */
    public static final int LEAD = 6;

    private Lanes() {}

    /** How many vectors hold this many values. */
    public static int vectors(int count) {
        return (count + WIDTH - 1) / WIDTH;
    }

    static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    /** out = a·x + b·y, on arrays of any one length. */
    public static void combine(double[] out, double a, double[] x, double b, double[] y) {
        int whole = SPECIES.loopBound(out.length);
        combine(out, a, x, b, y, 0, whole);
        for (int i = whole; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    /** out = keep·out + a·x + b·y + c·z, on arrays that are whole vectors long. */
    public static void update(
            double keep, double[] out, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int i = 0; i < out.length; i += WIDTH) {
            fma(
                            load(x, i),
                            all(a),
                            fma(
                                    load(y, i),
                                    all(b),
                                    fma(load(z, i), all(c), load(out, i).mul(all(keep)))))
                    .intoArray(out, i);
        }
    }

    /** out = a·x + b·y, on a range of whole vectors. */
    public static void combine(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            fma(load(x, i), all(a), load(y, i).mul(all(b))).intoArray(out, i);
        }
    }

    /** The largest size in a range of whole vectors; NaN if there is one. */
    public static double peak(double[] values, int from, int to) {
        DoubleVector peak = all(0);
        for (int i = from; i < to; i += WIDTH) {
            peak = peak.max(load(values, i).abs());
        }
        return peak.reduceLanes(VectorOperators.MAX);
    }
}

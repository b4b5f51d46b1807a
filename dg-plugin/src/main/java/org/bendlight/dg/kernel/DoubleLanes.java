package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.bendlight.mesh.simd.Lanes;

/** The machine's vector in one precision. A pair of fields of a group of elements fills two vectors of doubles, or one of floats. */
@SuppressWarnings("cast")
public final class DoubleLanes {
    private static final VectorSpecies<Double> SPECIES = Lanes.SPECIES.withLanes(double.class);

    /** The values in a vector. */
    public static final int LANES = SPECIES.length();

    /** Whether this is single precision. The compiler drops the branches that depend on it. */
    public static final boolean SINGLE = Double.SIZE == 32;

    /** With an array's header of 16 bytes, this many unused values put the rest on a cache line. */
    public static final int LEAD = 48 / Double.BYTES;

    /** Adding and taking away this turns a float below 1e-25 into zero, before it becomes subnormal. Fields are of the order of 1/m or more. */
    private static final float FLOOR = 1e-18f;

    private static final VectorMask<Double> FIRST_OF_PAIR = SPECIES.indexInRange(0, Lanes.WIDTH);

    private DoubleLanes() {}

    static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    /** The vector at {@code pair + part}, as it would be if the two fields of the pair changed places. */
    static DoubleVector loadSwapped(double[] array, int pair, int part) {
        return SINGLE
                ? load(array, pair - Lanes.WIDTH).blend(load(array, pair + Lanes.WIDTH), FIRST_OF_PAIR)
                : load(array, pair + Lanes.WIDTH - part);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, (double) value);
    }

    /** out = a·x + b·y, on a range of whole vectors. */
    public static void combine(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector sum = fma(load(x, i), all(a), load(y, i).mul(all(b)));
            (SINGLE ? sum.add(all(FLOOR)).sub(all(FLOOR)) : sum).intoArray(out, i);
        }
    }

    /** The largest size in a range of whole vectors; NaN if there is one. */
    public static double peak(double[] values, int from, int to) {
        DoubleVector peak = all(0);
        for (int i = from; i < to; i += LANES) {
            peak = peak.max(load(values, i).abs());
        }
        return peak.reduceLanes(VectorOperators.MAX);
    }
}

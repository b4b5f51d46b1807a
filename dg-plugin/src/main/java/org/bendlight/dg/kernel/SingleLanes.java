package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The machine's vector of floats. It has the lanes of two vectors of doubles. */
public final class SingleLanes {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

    public static final int WIDTH = SPECIES.length();

    /** With an array's header, this many unused values put the rest on a cache line. */
    public static final int LEAD = 12;

    /** Adding and taking away this turns what is below 1e-25 into zero, before it becomes subnormal. Fields are of the order of 1/m or more. */
    private static final float FLOOR = 1e-18f;

    private SingleLanes() {}

    static FloatVector load(float[] array, int at) {
        return FloatVector.fromArray(SPECIES, array, at);
    }

    static FloatVector all(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }

    /** out = a·x + b·y, on a range of whole vectors. */
    public static void combine(float[] out, float a, float[] x, float b, float[] y, int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            fma(load(x, i), all(a), load(y, i).mul(all(b)))
                    .add(all(FLOOR))
                    .sub(all(FLOOR))
                    .intoArray(out, i);
        }
    }

    /** The largest size in a range of whole vectors; NaN if there is one. */
    public static float peak(float[] values, int from, int to) {
        FloatVector peak = all(0);
        for (int i = from; i < to; i += WIDTH) {
            peak = peak.max(load(values, i).abs());
        }
        return peak.reduceLanes(VectorOperators.MAX);
    }

    /** Vectors of doubles that start after {@link Lanes#LEAD}, as floats, each in both halves of a vector. */
    public static float[] doubled(double[] values, int vectors) {
        float[] both = new float[LEAD + vectors * WIDTH];
        for (int i = 0; i < vectors * WIDTH; i++) {
            both[LEAD + i] = (float) values[Lanes.LEAD + i / WIDTH * Lanes.WIDTH + i % Lanes.WIDTH];
        }
        return both;
    }
}

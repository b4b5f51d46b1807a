package org.bendlight.mesh.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import org.bendlight.api.parallel.Fma;

/** {@link Fma} for vectors: a·b + c in each lane. The Vector API's own falls back to the same slow emulation. */
@SuppressWarnings({"checkstyle:rawFma", "exports"})
public final class VectorFma {
    private VectorFma() {}

    public static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
        return Fma.IS_FAST ? a.fma(b, c) : a.mul(b).add(c);
    }

    public static DoubleVector fma(DoubleVector a, double b, double c) {
        return Fma.IS_FAST ? a.fma(b, c) : a.mul(b).add(c);
    }

    public static FloatVector fma(FloatVector a, FloatVector b, FloatVector c) {
        return Fma.IS_FAST ? a.fma(b, c) : a.mul(b).add(c);
    }
}

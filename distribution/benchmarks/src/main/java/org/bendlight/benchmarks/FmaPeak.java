package org.bendlight.benchmarks;

import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** One core's peak rate of fused multiply-adds, from ten independent chains in registers. */
final class FmaPeak {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int ROUNDS = 2000;

    private FmaPeak() {}

    /** In flop/s. */
    static double measure() {
        double[] data = new double[11 * SPECIES.length()];
        Arrays.setAll(data, i -> 1 + 0.01 * i);
        return 2.0 * 10 * SPECIES.length() * ROUNDS / Bench.fastest(() -> chains(data));
    }

    private static DoubleVector chain(double[] data, int index) {
        return DoubleVector.fromArray(SPECIES, data, index * SPECIES.length());
    }

    private static void chains(double[] data) {
        DoubleVector x = DoubleVector.broadcast(SPECIES, 1e-9 * data[0]);
        DoubleVector y = DoubleVector.broadcast(SPECIES, 1e-9);
        DoubleVector a = chain(data, 0);
        DoubleVector b = chain(data, 1);
        DoubleVector c = chain(data, 2);
        DoubleVector d = chain(data, 3);
        DoubleVector e = chain(data, 4);
        DoubleVector f = chain(data, 5);
        DoubleVector g = chain(data, 6);
        DoubleVector h = chain(data, 7);
        DoubleVector i = chain(data, 8);
        DoubleVector j = chain(data, 9);
        for (int round = 0; round < ROUNDS; round++) {
            a = fma(x, y, a);
            b = fma(x, y, b);
            c = fma(x, y, c);
            d = fma(x, y, d);
            e = fma(x, y, e);
            f = fma(x, y, f);
            g = fma(x, y, g);
            h = fma(x, y, h);
            i = fma(x, y, i);
            j = fma(x, y, j);
        }
        a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).intoArray(data, 10 * SPECIES.length());
    }
}

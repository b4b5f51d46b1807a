package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import java.util.List;

/** Weighted sums of whole arrays. */
public final class LinearCombinations {
    private LinearCombinations() {}

    /** out = a·x + b·y, on arrays of any one length. */
    public static void combine(double[] out, double a, double[] x, double b, double[] y) {
        int whole = SPECIES.loopBound(out.length);
        DoubleLanes.combine(out, a, x, b, y, 0, whole);
        for (int i = whole; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    /** a·x. */
    public static double[] scaled(double a, double[] x) {
        double[] scaled = new double[x.length];
        Arrays.setAll(scaled, i -> a * x[i]);
        return scaled;
    }

    /** The sum of one or more arrays of one length. */
    public static double[] sum(List<double[]> terms) {
        double[] sum = new double[terms.get(0).length];
        terms.forEach(term -> Arrays.setAll(sum, i -> sum[i] + term[i]));
        return sum;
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
}

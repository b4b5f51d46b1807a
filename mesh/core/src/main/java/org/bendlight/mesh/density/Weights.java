package org.bendlight.mesh.density;

import java.util.function.IntPredicate;
import org.bendlight.api.parallel.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * The charges of some particles, with what the ranks know of them together.
 *
 * @param values this rank's weights; null if all are 1
 * @param count the particles of all ranks
 * @param total Σw
 * @param typical Σw²/Σw, the weight of equal particles that would be as noisy
 */
record Weights(double @Nullable [] values, double count, double largest, double total, double typical) {
    static Weights equal(double count) {
        return new Weights(null, count, 1, count, 1);
    }

    /** Of the first {@code own} particles on each rank. It is collective. */
    static Weights of(double @Nullable [] values, int own, Ranks ranks) {
        return values == null ? equal(ranks.sum(own)[0]) : among(values, own, i -> true, ranks);
    }

    /** Of those among them that are chosen by their index. */
    static Weights among(double @Nullable [] values, int own, IntPredicate chosen, Ranks ranks) {
        double largest = 0;
        int found = 0;
        for (int i = 0; i < own; i++) {
            if (chosen.test(i)) {
                largest = Math.max(largest, values == null ? 1 : values[i]);
                found++;
            }
        }
        largest = ranks.max(largest);
        double count = ranks.sum(found)[0];
        double unit = unit(1, count);
        double[] sums = new double[2];
        for (int i = 0; i < own && largest > 0; i++) {
            if (chosen.test(i)) {
                double relative = values == null ? 1 : values[i] / largest;
                sums[0] += Math.rint(relative / unit);
                sums[1] += Math.rint(relative * relative / unit);
            }
        }
        sums = ranks.sum(sums);
        return new Weights(values, count, largest, largest * unit * sums[0], largest * sums[1] / Math.max(1, sums[0]));
    }

    /** So many terms up to a bound, each rounded to a multiple of this, have an exact sum. That is the same in any order. */
    static double unit(double bound, double terms) {
        return Math.scalb(1.0, Math.getExponent(Math.max(1e-200, bound * terms)) - 51);
    }

    double at(int particle) {
        return values == null ? 1 : values[particle];
    }
}

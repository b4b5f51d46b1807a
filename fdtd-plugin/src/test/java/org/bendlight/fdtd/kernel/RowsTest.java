package org.bendlight.fdtd.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the vector loops to their plain versions. */
class RowsTest {
    private final Random random = new Random(1);
    private final double[] u = random.doubles(64).toArray();
    private final double[] v = random.doubles(64).toArray();
    private final double[] p = random.doubles(64).toArray();
    private final double[] q = random.doubles(64).toArray();

    private Rows.Difference difference(double[] source, int highShift, int lowShift, double factor) {
        Rows.Difference difference = new Rows.Difference();
        difference.high = source;
        difference.low = source;
        difference.highShift = highShift;
        difference.lowShift = lowShift;
        difference.factor = factor;
        return difference;
    }

    private void assertChange(Consumer<double[]> kernel, IntToDoubleFunction plain) {
        double[] found = u.clone();
        kernel.accept(found);
        assertArrayEquals(
                IntStream.range(0, 64)
                        .mapToDouble(i -> i < 5 || i >= 37 ? u[i] : plain.applyAsDouble(i))
                        .toArray(),
                found,
                1e-14);
    }

    @Test
    void differencesAndRecurrences() {
        assertChange(w -> Rows.add(w, 5, 32, p, difference(v, 1, 0, 2)), i -> u[i] + p[i - 5] * 2 * (v[i + 1] - v[i]));
        assertChange(
                w -> Rows.add(w, 5, 32, p, difference(v, 1, 0, 2), difference(q, 0, -3, -1)),
                i -> u[i] + p[i - 5] * (2 * (v[i + 1] - v[i]) - q[i] + q[i - 3]));
        assertChange(w -> Rows.addBulk(w, 5, 32, difference(v, 1, 0, 2)), i -> u[i] + 2 * (v[i + 1] - v[i]));
        assertChange(
                w -> Rows.addBulk(w, 5, 32, difference(v, 1, 0, 2), difference(q, 0, -3, -1)),
                i -> u[i] + 2 * (v[i + 1] - v[i]) - q[i] + q[i - 3]);
        assertChange(w -> Rows.addMultiple(w, 5, 37, 3, v), i -> u[i] + 3 * v[i]);
        assertChange(w -> Rows.recur(w, 5, v, 7, p, q, 8, 32), i -> p[i + 3] * u[i] + q[i + 3] * v[i + 2]);
    }

    @Test
    void sweepsOfATridiagonalSolve() {
        double[] plain = u.clone();
        for (int i = 5; i < 37; i++) {
            plain[i] = p[i - 5] * plain[i] + (i > 5 ? q[i - 5] * plain[i - 1] : 0);
        }
        for (int i = 35; i >= 5; i--) {
            plain[i] += v[i - 5] * plain[i + 1];
        }
        assertChange(w -> Rows.solve(w, 5, 32, p, q, v), i -> plain[i]);
    }

    @Test
    void weightedProduct() {
        double[] lanes = new double[Rows.CHUNK];
        Rows.dot(u, v, 5, 32, p, lanes);
        assertEquals(
                IntStream.range(0, 32)
                        .mapToDouble(i -> u[5 + i] * v[5 + i] / p[i])
                        .sum(),
                Arrays.stream(lanes).sum(),
                1e-11);
    }
}

package org.bendlight.lw.csr3d;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector loops of csr-3d. */
class KernelsTest {
    private static final int COUNT = 1000;

    private static float[] randomFloats(SplittableRandom random, int count, double bound) {
        float[] values = new float[count];
        IntStream.range(0, count).forEach(i -> values[i] = (float) random.nextDouble(bound));
        return values;
    }

    @Test
    void trilinearInterpolationIsExactForAProductOfLines() {
        int fields = TrilinearKernel.FIELDS;
        float[][] rows = new float[5][4 * 3 * fields];
        for (int i = 0; i < rows.length; i++) {
            for (int n = 0; n < rows[i].length; n++) {
                rows[i][n] = product(i, Math.floorDiv(n, 3 * fields), n / fields % 3, n % fields);
            }
        }
        SplittableRandom random = new SplittableRandom(7);
        float[] row = randomFloats(random, COUNT, 4);
        float[] column = randomFloats(random, COUNT, 3);
        float[] level = randomFloats(random, COUNT, 2);
        float[] found = new float[COUNT * fields];
        new TrilinearKernel(rows, 4, 3).apply(row, column, level, COUNT, found);
        for (int n = 0; n < found.length; n++) {
            assertEquals(
                    1, found[n] / product(row[n / fields], column[n / fields], level[n / fields], n % fields), 1e-6);
        }
    }

    private static float product(float row, float column, float level, int field) {
        return (row + 1 + field) * (column + 2) * (level + 3);
    }

    /** The twin works in double precision. */
    @ParameterizedTest
    @ValueSource(ints = {3, 40})
    void retardedIntegralsAreThoseOfThePlainTwin(int points) {
        SplittableRandom random = new SplittableRandom(7);
        RetardedKernel.Table table = new RetardedKernel.Table(30, 20);
        for (int n = 0; n < 600; n++) {
            float[] node = randomFloats(random, 5, 1);
            table.set(n / 20, n % 20, node[0], node[1], node[2], node[3], node[4]);
        }
        RetardedKernel.Line line = new RetardedKernel.Line(
                table,
                new RetardedKernel.Rate(2, -1),
                new RetardedKernel.Rate(1, 0.5f),
                new RetardedKernel.Rate(0.01f, 0.02f),
                0.03f,
                -0.9f,
                new float[] {0.02f, -0.2f, 0.98f});
        RetardedKernel kernel = new RetardedKernel();
        float[] segments = kernel.segments;
        System.arraycopy(randomFloats(random, segments.length, 1), 0, segments, 0, segments.length);
        for (int lane = 0; lane < RetardedKernel.GROUP; lane++) {
            segments[RetardedKernel.ROW + lane] += 8;
            segments[RetardedKernel.COLUMN + lane] += 8;
            segments[RetardedKernel.FOOT + lane] =
                    segments[RetardedKernel.RISING + lane] - segments[RetardedKernel.FALLING + lane];
        }
        float[] plain = new PlainRetardedKernel(segments).integrate(line, points);
        kernel.integrate(line, points);
        assertArrayEquals(plain, kernel.sums, 1e-4f);
        assertTrue(plain[0] > 0.01);
    }
}

package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.SingleLanes.LEAD;
import static org.bendlight.dg.kernel.SingleLanes.WIDTH;
import static org.bendlight.dg.kernel.SingleLanes.all;
import static org.bendlight.dg.kernel.SingleLanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.FloatVector;
import org.ejml.data.DMatrixRMaj;

/** A {@link SharedMatrix} in single precision, where one vector holds a pair. It takes seven rows at a time, which divides the 28 nodes of order 6. */
final class SingleMatrix {
    private static final int ROWS = 7;

    /** Smaller entries are zeros with round-off, and their products would be subnormal, which some processors take a hundred times as long for. */
    private static final double NEGLIGIBLE = 1e-11;

    private final int blocks;
    private final int columns;
    private final float[] packed;

    SingleMatrix(DMatrixRMaj matrix) {
        blocks = (matrix.numRows + ROWS - 1) / ROWS;
        columns = matrix.numCols;
        packed = new float[ROWS * blocks * columns];
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < columns; j++) {
                packed[(i / ROWS * columns + j) * ROWS + i % ROWS] =
                        Math.abs(matrix.get(i, j)) < NEGLIGIBLE ? 0 : (float) matrix.get(i, j);
            }
        }
    }

    float[] newOutput() {
        return new float[LEAD + ROWS * blocks * WIDTH];
    }

    /** out = A·in, where the input starts at {@code first}. */
    void multiply(float[] in, int first, float[] out) {
        for (int block = 0; block < blocks; block++) {
            tile(ROWS * block * columns, in, first, out, LEAD + ROWS * block * WIDTH);
        }
    }

    private void tile(int entries, float[] in, int first, float[] out, int to) {
        float[] a = packed;
        FloatVector p0 = all(0);
        FloatVector p1 = p0;
        FloatVector p2 = p0;
        FloatVector p3 = p0;
        FloatVector p4 = p0;
        FloatVector p5 = p0;
        FloatVector p6 = p0;
        int from = first;
        for (int at = entries; at < entries + ROWS * columns; at += ROWS, from += WIDTH) {
            FloatVector p = load(in, from);
            p0 = fma(all(a[at]), p, p0);
            p1 = fma(all(a[at + 1]), p, p1);
            p2 = fma(all(a[at + 2]), p, p2);
            p3 = fma(all(a[at + 3]), p, p3);
            p4 = fma(all(a[at + 4]), p, p4);
            p5 = fma(all(a[at + 5]), p, p5);
            p6 = fma(all(a[at + 6]), p, p6);
        }
        p0.intoArray(out, to);
        p1.intoArray(out, to + WIDTH);
        p2.intoArray(out, to + 2 * WIDTH);
        p3.intoArray(out, to + 3 * WIDTH);
        p4.intoArray(out, to + 4 * WIDTH);
        p5.intoArray(out, to + 5 * WIDTH);
        p6.intoArray(out, to + 6 * WIDTH);
    }
}

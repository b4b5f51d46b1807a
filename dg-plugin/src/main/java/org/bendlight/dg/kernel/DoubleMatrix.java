package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.DoubleLanes.LANES;
import static org.bendlight.dg.kernel.DoubleLanes.LEAD;
import static org.bendlight.dg.kernel.DoubleLanes.SINGLE;
import static org.bendlight.dg.kernel.DoubleLanes.all;
import static org.bendlight.dg.kernel.DoubleLanes.load;
import static org.bendlight.dg.kernel.MaxwellNode.PAIR;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import org.ejml.data.DMatrixRMaj;

/** A small matrix that all elements share. It acts on pairs of fields, with elements in the lanes, a tile of rows at a time. */
@SuppressWarnings("cast")
final class DoubleMatrix {
    /** The sums of a tile stay in registers: four rows of two vectors, or seven of one, which divides the 28 nodes of order 6. */
    private static final int ROWS = SINGLE ? 7 : 4;

    /** Smaller entries are zeros with round-off, and their products could be subnormal, which some processors take a hundred times as long for. */
    private static final double NEGLIGIBLE = 1e-11;

    /** The compiler does not unroll a loop that counts in steps this long. Unrolled, a tile's sums would spill from 16 registers. */
    private static final int STRIDE = 128;

    private final int tiles;
    private final int columns;
    private final double[] packed;

    DoubleMatrix(DMatrixRMaj matrix) {
        tiles = (matrix.numRows + ROWS - 1) / ROWS;
        columns = matrix.numCols;
        packed = new double[ROWS * tiles * columns];
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < columns; j++) {
                packed[(i / ROWS * columns + j) * ROWS + i % ROWS] =
                        Math.abs(matrix.get(i, j)) < NEGLIGIBLE ? 0 : (double) matrix.get(i, j);
            }
        }
    }

    /** An array for the product: a pair for each row, after the lead. */
    double[] newOutput() {
        return new double[LEAD + ROWS * tiles * PAIR];
    }

    /** out = A·in, where the input's pairs start at {@code first}. */
    void multiply(double[] in, int first, double[] out) {
        for (int tile = 0; tile < tiles; tile++) {
            multiplyTile(ROWS * tile * columns, in, first, out, LEAD + ROWS * tile * PAIR);
        }
    }

    /** The sums p belong to the first vector of four rows, and q to their second vector, or else to three more rows. */
    private void multiplyTile(int entries, double[] in, int first, double[] out, int to) {
        double[] a = packed;
        DoubleVector p0 = all(0);
        DoubleVector p1 = p0;
        DoubleVector p2 = p0;
        DoubleVector p3 = p0;
        DoubleVector q0 = p0;
        DoubleVector q1 = p0;
        DoubleVector q2 = p0;
        DoubleVector q3 = p0;
        int more = SINGLE ? 4 : 0;
        for (int left = STRIDE * columns, at = entries, from = first;
                left > 0;
                left -= STRIDE, at += ROWS, from += PAIR) {
            DoubleVector p = load(in, from);
            DoubleVector q = SINGLE ? p : load(in, from + LANES);
            p0 = fma(all(a[at]), p, p0);
            q0 = fma(all(a[at + more]), q, q0);
            p1 = fma(all(a[at + 1]), p, p1);
            q1 = fma(all(a[at + more + 1]), q, q1);
            p2 = fma(all(a[at + 2]), p, p2);
            q2 = fma(all(a[at + more + 2]), q, q2);
            p3 = fma(all(a[at + 3]), p, p3);
            if (!SINGLE) {
                q3 = fma(all(a[at + 3]), q, q3);
            }
        }
        int second = to + (SINGLE ? 4 * PAIR : LANES);
        p0.intoArray(out, to);
        q0.intoArray(out, second);
        p1.intoArray(out, to + PAIR);
        q1.intoArray(out, second + PAIR);
        p2.intoArray(out, to + 2 * PAIR);
        q2.intoArray(out, second + 2 * PAIR);
        p3.intoArray(out, to + 3 * PAIR);
        if (!SINGLE) {
            q3.intoArray(out, second + 3 * PAIR);
        }
    }
}

package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.Lanes.LEAD;
import static org.bendlight.dg.kernel.Lanes.WIDTH;
import static org.bendlight.dg.kernel.Lanes.all;
import static org.bendlight.dg.kernel.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import org.ejml.data.DMatrixRMaj;

/** A small matrix that all elements share. It acts on pairs of vectors with elements in the lanes, four rows at a time. */
final class SharedMatrix {
    private final int blocks;
    private final int columns;
    private final double[] packed;

    SharedMatrix(DMatrixRMaj matrix) {
        blocks = (matrix.numRows + 3) / 4;
        columns = matrix.numCols;
        packed = new double[4 * blocks * columns];
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < columns; j++) {
                packed[(i / 4 * columns + j) * 4 + i % 4] = matrix.get(i, j);
            }
        }
    }

    /** An array for the product: a pair of vectors for each row, after the lead. */
    double[] newOutput() {
        return new double[LEAD + 8 * blocks * WIDTH];
    }

    /** out = A·in, where the input's pairs start at {@code first}. */
    void multiply(double[] in, int first, double[] out) {
        for (int block = 0; block < blocks; block++) {
            tile(4 * block * columns, in, first, out, LEAD + 8 * block * WIDTH);
        }
    }

    private void tile(int entries, double[] in, int first, double[] out, int to) {
        double[] a = packed;
        DoubleVector p0 = all(0);
        DoubleVector p1 = p0;
        DoubleVector p2 = p0;
        DoubleVector p3 = p0;
        DoubleVector q0 = p0;
        DoubleVector q1 = p0;
        DoubleVector q2 = p0;
        DoubleVector q3 = p0;
        int from = first;
        for (int at = entries; at < entries + 4 * columns; at += 4, from += 2 * WIDTH) {
            DoubleVector p = load(in, from);
            DoubleVector q = load(in, from + WIDTH);
            DoubleVector entry = all(a[at]);
            p0 = fma(entry, p, p0);
            q0 = fma(entry, q, q0);
            entry = all(a[at + 1]);
            p1 = fma(entry, p, p1);
            q1 = fma(entry, q, q1);
            entry = all(a[at + 2]);
            p2 = fma(entry, p, p2);
            q2 = fma(entry, q, q2);
            entry = all(a[at + 3]);
            p3 = fma(entry, p, p3);
            q3 = fma(entry, q, q3);
        }
        p0.intoArray(out, to);
        q0.intoArray(out, to + WIDTH);
        p1.intoArray(out, to + 2 * WIDTH);
        q1.intoArray(out, to + 3 * WIDTH);
        p2.intoArray(out, to + 4 * WIDTH);
        q2.intoArray(out, to + 5 * WIDTH);
        p3.intoArray(out, to + 6 * WIDTH);
        q3.intoArray(out, to + 7 * WIDTH);
    }
}

package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.mesh.simd.Lanes;

/** A square matrix by its diagonals, with rows in the lanes. It holds scratch space, so each thread needs its own. */
public final class BandMatrix {
    private final int reach;
    private final double[][] diagonals;
    private final double[] margined;

    /** The entry at a row and a column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    /** Takes the entries up to {@code reach} places from the diagonal. */
    public BandMatrix(int size, int reach, Entries entries) {
        this.reach = reach;
        diagonals = new double[2 * reach + 1][Lanes.padded(size)];
        margined = new double[diagonals[0].length + 2 * reach];
        for (int row = 0; row < size; row++) {
            for (int column = Math.max(0, row - reach); column <= Math.min(size - 1, row + reach); column++) {
                diagonals[column - row + reach][row] = entries.at(row, column);
            }
        }
    }

    /** out = A·in, on arrays padded to whole vectors. */
    public void multiply(double[] in, double[] out) {
        System.arraycopy(in, 0, margined, reach, in.length);
        for (int i = 0; i < in.length; i += WIDTH) {
            DoubleVector sum = all(0);
            for (int d = 0; d < diagonals.length; d++) {
                sum = fma(load(diagonals[d], i), load(margined, i + d), sum);
            }
            sum.intoArray(out, i);
        }
    }
}

package org.bendlight.dg.section;

import java.util.Arrays;
import org.bendlight.mesh.algebra.Vectors;

/** The symmetric matrix X between modes. */
interface Coupling {
    /** Writes a multiple of one row into an array of zeros. */
    void copyRow(int row, double factor, double[] into);

    double[] times(double[] vector);

    /** All its rows. */
    record Dense(double[][] rows) implements Coupling {
        @Override
        public void copyRow(int row, double factor, double[] into) {
            for (int j = 0; j < rows.length; j++) {
                into[j] = factor * rows[row][j];
            }
        }

        @Override
        public double[] times(double[] vector) {
            return Vectors.combination(vector, rows);
        }
    }

    /** The square block between the first and the second half of the modes, which is all there is between parities. */
    record AcrossParities(double[][] block) implements Coupling {
        @Override
        public void copyRow(int row, double factor, double[] into) {
            int half = block.length;
            for (int j = 0; j < half; j++) {
                into[row < half ? half + j : j] = factor * (row < half ? block[row][j] : block[j][row - half]);
            }
        }

        @Override
        public double[] times(double[] vector) {
            int half = block.length;
            double[] product = new double[2 * half];
            double[] second = new double[half];
            Vectors.bothProducts(block, Arrays.copyOfRange(vector, half, 2 * half), product, vector, second);
            System.arraycopy(second, 0, product, half, half);
            return product;
        }
    }
}

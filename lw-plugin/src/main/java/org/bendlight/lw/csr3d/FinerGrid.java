package org.bendlight.lw.csr3d;

import static org.bendlight.lw.quadrature.Lagrange.POINTS;

import org.bendlight.lw.quadrature.Lagrange;

/** The weights that give a grid which is finer by a whole factor, and sharpened by as much as linear interpolation on it will blur. */
record FinerGrid(int[] first, float[][] weights) {
    static FinerGrid of(int count, int factor) {
        int size = (count - 1) * factor + 1;
        FinerGrid finer = new FinerGrid(new int[size], new float[size][POINTS]);
        double blur = 1 / (Math.sqrt(6) * factor);
        double[][] about = new double[3][POINTS];
        for (int i = 0; i < size; i++) {
            finer.first[i] = Lagrange.first((double) i / factor, count);
            for (int side = -1; side <= 1; side++) {
                Lagrange.weightsAt((double) i / factor - (finer.first[i] + 2) + side * blur, about[side + 1]);
            }
            for (int n = 0; n < POINTS; n++) {
                finer.weights[i][n] = (float) (2 * about[1][n] - (about[0][n] + about[2][n]) / 2);
            }
        }
        return finer;
    }

    int size() {
        return first.length;
    }

    /** One row of the finer grid. */
    float[] row(int index, float[][] rows) {
        float[] row = new float[rows[0].length];
        for (int n = 0; n < POINTS; n++) {
            MeshFilter.add(row, weights[index][n], rows[first[index] + n]);
        }
        return row;
    }
}

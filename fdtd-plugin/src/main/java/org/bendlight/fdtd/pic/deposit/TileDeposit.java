package org.bendlight.fdtd.pic.deposit;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.fdtd.kernel.Stencils;
import org.bendlight.fdtd.kernel.Tiles;

/** Esirkepov's fluxes in two dimensions for a whole batch of quadratic shapes, as products of rows. See {@link Tiles}. */
final class TileDeposit {
    private static final int ROWS = Tiles.PLANES + Tiles.MULTIPLIED;
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(BATCH).toArray();

    private final double[][] passedZ = Tiles.rows(ROWS);
    private final double[][] belowZ = Tiles.rows(ROWS);
    private final double[][] alongX = Tiles.rows(2);
    private final double[] lanes = Tiles.lanes();
    private final double[] range = new double[4];
    private final double[] sums = new double[ROWS];
    private final double[] before = new double[ROWS];

    /** Whether the batch fits a tile. If not, nothing is added. */
    boolean add(Deposition.Moves moves, Box box, Columns fluxes) {
        Columns from = moves.from();
        Columns to = moves.to();
        Arrays.fill(range, 0, 2, from.z()[0]);
        Arrays.fill(range, 2, 4, from.x()[0]);
        Tiles.bound(from.z(), range, 0, lanes);
        Tiles.bound(to.z(), range, 0, lanes);
        Tiles.bound(from.x(), range, 2, lanes);
        Tiles.bound(to.x(), range, 2, lanes);
        int plane = (int) (range[0] - 0.5);
        int column = (int) (range[2] - 0.5);
        int planes = (int) (range[1] + 2.5) - plane;
        int columns = (int) (range[3] + 2.5) - column;
        if (planes > Tiles.PLANES || columns > Tiles.COLUMNS) {
            return false;
        }
        for (int k = 0; k < planes - 1; k++) {
            Tiles.edge(from.z(), to.z(), ONES, plane + k + 0.5, passedZ[k], belowZ[k]);
        }
        System.arraycopy(ONES, 0, belowZ[planes - 1], Stencils.LEAD, BATCH);
        Arrays.fill(before, 0);
        for (int i = 0; i < columns; i++) {
            int at = box.index(plane, 0, column + i);
            if (i < columns - 1) {
                Tiles.edge(from.x(), to.x(), moves.weights(), column + i + 0.5, alongX[0], alongX[1]);
                multiply(belowZ, planes, alongX[0]);
                for (int k = 0; k < planes; k++) {
                    fluxes.x()[at + k * box.columns()] += sums[k] - (k == 0 ? 0 : sums[k - 1]);
                }
            } else {
                System.arraycopy(moves.weights(), 0, alongX[1], Stencils.LEAD, BATCH);
            }
            multiply(passedZ, planes - 1, alongX[1]);
            for (int k = 0; k < planes - 1; k++) {
                fluxes.z()[at + k * box.columns()] += sums[k] - before[k];
                before[k] = sums[k];
            }
        }
        return true;
    }

    /** A mean shape is the difference of the weights below two edges, and that difference is cheaper after the sum than before. */
    private void multiply(double[][] along, int count, double[] across) {
        for (int k = 0; k < count; k += Tiles.MULTIPLIED) {
            Tiles.products(along, k, across, lanes, sums);
        }
    }
}

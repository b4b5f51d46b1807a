package org.bendlight.fdtd.pic.gather;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.fdtd.kernel.Stencils;
import org.bendlight.fdtd.kernel.Tiles;

/** The fields in two dimensions at a whole batch of quadratic shapes. See {@link Tiles}. */
final class TileGather {
    private final double[][] alongZ = Tiles.rows(Tiles.PLANES);
    private final double[] alongX = Tiles.rows(1)[0];
    private final double[][] sums = Tiles.rows(3);
    private final double[] lanes = Tiles.lanes();
    private final double[] range = new double[4];

    /** Whether the batch fits a tile. If so, this sets Ex, Ez and Hy from the values of {@link Gather}, which lie half a cell further along z. */
    boolean at(Columns positions, double[] values, Box box, Columns electric, Columns magnetic) {
        Arrays.fill(range, 0, 2, positions.z()[0]);
        Arrays.fill(range, 2, 4, positions.x()[0]);
        Tiles.bound(positions.z(), range, 0, lanes);
        Tiles.bound(positions.x(), range, 2, lanes);
        int plane = (int) (range[0] - 1);
        int column = (int) (range[2] - 0.5);
        int planes = ((int) (range[1] + 2) - plane + Tiles.GATHERED - 1) / Tiles.GATHERED * Tiles.GATHERED;
        int columns = (int) (range[3] + 2.5) - column;
        if (planes > Tiles.PLANES || columns > Tiles.COLUMNS || plane + planes > box.planes()) {
            return false;
        }
        for (int k = 0; k < planes; k++) {
            Tiles.weights(positions.z(), plane + k + 0.5, alongZ[k]);
        }
        for (double[] sum : sums) {
            Arrays.fill(sum, 0);
        }
        for (int i = 0; i < columns; i++) {
            Tiles.weights(positions.x(), column + i, alongX);
            for (int k = 0; k < planes; k += Tiles.GATHERED) {
                Tiles.gather(
                        values,
                        Stencils.SLOTS * box.index(plane + k, 0, column + i),
                        Stencils.SLOTS * box.columns(),
                        alongZ,
                        k,
                        alongX,
                        sums);
            }
        }
        System.arraycopy(sums[0], Stencils.LEAD, electric.x(), 0, BATCH);
        System.arraycopy(sums[1], Stencils.LEAD, electric.z(), 0, BATCH);
        System.arraycopy(sums[2], Stencils.LEAD, magnetic.y(), 0, BATCH);
        return true;
    }
}

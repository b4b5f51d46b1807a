package org.bendlight.fdtd.wall;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;

/**
 * A cell is all vacuum if at least half of it is, and otherwise all metal. It converges at first order.
 *
 * <p>Source: Taflove and Hagness, Computational Electrodynamics (2005), chapter 10.
 */
public final class Staircase implements GridWall {
    @Override
    public List<VirtualFace> apply(Shares shares) {
        double[][] cells = shares.of(FieldComponent.HY);
        for (double[] row : cells) {
            Arrays.setAll(row, i -> row[i] >= 0.5 ? 1 : 0);
        }
        for (FieldComponent field : FieldComponent.values()) {
            int rows = field.isStaggered(Axis.Z) ? 0 : 1;
            int columns = field.isStaggered(Axis.X) ? 0 : 1;
            double[][] values = shares.of(field);
            for (int k = 1; k < cells.length; k++) {
                for (int i = 1; i < cells[k].length; i++) {
                    values[k][i] =
                            cells[k][i] * cells[k - rows][i] * cells[k][i - columns] * cells[k - rows][i - columns];
                }
            }
        }
        return List.of();
    }
}

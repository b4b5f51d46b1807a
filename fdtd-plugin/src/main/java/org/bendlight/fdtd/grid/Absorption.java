package org.bendlight.fdtd.grid;

import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;

/** What the absorbing layers take from one difference of one stage. */
final class Absorption {
    /** ψ, with plane k as entry k + 1. */
    final double[][] memory;

    private final Layout layout;
    final CentredDifference slope;
    final Stretching stretching;

    Absorption(YeeGrid grid, FieldComponent place, CentredDifference slope, double step) {
        layout = grid.layout;
        this.slope = slope;
        stretching = new Stretching(layout.along(slope.along), place.isStaggered(slope.along), step);

        int count = stretching.indices.length;
        memory = grid.split.allocate(k -> k < 0 || k == layout.z.cells()
                ? 0
                : slope.along == Axis.X
                        ? count * layout.y.cells()
                        : layout.padded
                                * (slope.along == Axis.Y ? count : stretching.gain[k] > 0 ? layout.y.cells() : 0));
    }

    void apply(double[] u, WallRow wall, int plane, int fromRow, int toRow) {
        int[] indices = stretching.indices;
        if (slope.along == Axis.X) {
            for (int n = 0; n < indices.length; n++) {
                double weight = wall.at(indices[n]);
                for (int j = fromRow; j < toRow; j++) {
                    int at = layout.row(j) + indices[n];
                    u[at] -= weight
                            * stretching.filter(
                                    indices[n], slope.at(plane, at), memory[plane + 1], j * indices.length + n);
                }
            }
        } else if (slope.along == Axis.Y) {
            for (int n = 0; n < indices.length; n++) {
                if (indices[n] >= fromRow && indices[n] < toRow) {
                    row(u, wall, plane, indices[n], indices[n], n);
                }
            }
        } else {
            for (int j = fromRow; j < toRow && stretching.gain[plane] > 0; j++) {
                row(u, wall, plane, j, plane, j);
            }
        }
    }

    private void row(double[] u, WallRow wall, int plane, int j, int depth, int slot) {
        for (WallRow.Stretch stretch : wall.stretches) {
            for (int i = 0; i < stretch.count(); i++) {
                int at = layout.row(j) + stretch.from() + i;
                u[at] -= stretch.weights()[i]
                        * stretching.filter(
                                depth,
                                slope.at(plane, at),
                                memory[plane + 1],
                                slot * layout.padded + stretch.from() + i);
            }
        }
    }
}

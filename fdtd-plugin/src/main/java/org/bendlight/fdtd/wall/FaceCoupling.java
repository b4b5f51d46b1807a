package org.bendlight.fdtd.wall;

import java.util.List;
import java.util.function.BiConsumer;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;

/**
 * A kind of face, and its two opposite edges along an axis of the plane. If (l₁ + l₂)/2A ≤ r for all faces, the difference along
 * that axis is no stiffer than in a plain grid with cells √r times smaller.
 */
record FaceCoupling(FieldComponent face, Axis along) {
    static final List<FaceCoupling> ALL = List.of(
            new FaceCoupling(FieldComponent.HY, Axis.Z),
            new FaceCoupling(FieldComponent.HY, Axis.X),
            new FaceCoupling(FieldComponent.HX, Axis.Z),
            new FaceCoupling(FieldComponent.HZ, Axis.X));

    int rowStep() {
        return along == Axis.Z ? 1 : 0;
    }

    int columnStep() {
        return along == Axis.X ? 1 : 0;
    }

    /** The share of the lower edge (0) or the upper one (1). */
    double edge(GridWall.Shares shares, int row, int column, int side) {
        return shares.of(face.partner(along))[row + side * rowStep()][column + side * columnStep()];
    }

    /** Hands on the row and column of each face whose edges are too long for its area. */
    void forStiffFaces(GridWall.Shares shares, double stiffness, BiConsumer<Integer, Integer> work) {
        double[][] areas = shares.of(face);
        double[][] edges = shares.of(face.partner(along));
        for (int k = 1; k < areas.length - 1; k++) {
            for (int i = 1; i < areas[k].length - 1; i++) {
                if (edges[k][i] + edges[k + rowStep()][i + columnStep()] > 2 * stiffness * areas[k][i] * (1 + 1e-12)) {
                    work.accept(k, i);
                }
            }
        }
    }

    /** Shortens the longer edge of each stiff face, and the other too if need be. */
    void shortenEdges(GridWall.Shares shares, double stiffness) {
        double[][] edges = shares.of(face.partner(along));
        forStiffFaces(shares, stiffness, (k, i) -> {
            double allowed = 2 * stiffness * shares.of(face)[k][i];
            double limit = Math.max(allowed / 2, allowed - Math.min(edge(shares, k, i, 0), edge(shares, k, i, 1)));
            for (int side = 0; side < 2; side++) {
                edges[k + side * rowStep()][i + side * columnStep()] = Math.min(limit, edge(shares, k, i, side));
            }
        });
    }

    /** Gives each stiff face the area that its edges need. */
    void enlargeFaces(GridWall.Shares shares, double stiffness) {
        double[][] areas = shares.of(face);
        forStiffFaces(
                shares,
                stiffness,
                (k, i) -> areas[k][i] = (edge(shares, k, i, 0) + edge(shares, k, i, 1)) / (2 * stiffness));
    }
}

package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;

/** A virtual face, with its first member as its owner, and its area. */
record JoinedFace(FieldComponent field, int[] planes, int[] columns, double[] weights, double area) {
    static JoinedFace of(GridWall.VirtualFace face, double[][] areas, int margin) {
        return new JoinedFace(
                face.field(),
                Arrays.stream(face.rows()).map(k -> k - margin).toArray(),
                Arrays.stream(face.columns()).map(i -> i - margin).toArray(),
                face.weights(),
                IntStream.range(0, face.weights().length)
                        .mapToDouble(n -> face.weights()[n] * areas[face.rows()[n]][face.columns()[n]])
                        .sum());
    }

    /**
     * Turns an update with each face's own area into the joined one. Since the weights of a face add up to 1, each virtual face takes
     * back its share of the former.
     */
    void correct(YeeGrid grid, double[][] target, List<CentredDifference> slopes) {
        Layout layout = grid.layout;
        double[] fluxes = new double[weights.length];
        for (int j = layout.firstRow(field); j < layout.y.cells(); j++) {
            double whole = 0;
            for (int n = 0; n < weights.length; n++) {
                fluxes[n] = 0;
                for (CentredDifference slope : slopes) {
                    fluxes[n] += slope.at(planes[n], layout.row(j) + columns[n]);
                }
                whole += weights[n] * fluxes[n];
            }
            for (int n = 0; n < weights.length; n++) {
                target[planes[n] + 1][layout.row(j) + columns[n]] +=
                        weights[n] * (whole / area - grid.wall(field, planes[n]).at(columns[n]) * fluxes[n]);
            }
        }
    }
}

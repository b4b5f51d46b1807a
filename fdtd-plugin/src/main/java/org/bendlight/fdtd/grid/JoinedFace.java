package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.parallel.Slabs.Span;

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
     * back its share of the former. Rows do not depend on each other.
     */
    void correct(YeeGrid grid, double[][] target, CentredDifference[] slopes, Span rows) {
        int pitch = grid.layout.pitch;
        double[][] fluxes = new double[weights.length][rows.size()];
        double[] mean = new double[rows.size()];
        for (int n = 0; n < weights.length; n++) {
            for (CentredDifference slope : slopes) {
                slope.addColumn(planes[n], grid.layout.row(rows.from()) + columns[n], pitch, fluxes[n]);
            }
            double share = weights[n] / area;
            for (int j = 0; j < mean.length; j++) {
                mean[j] += share * fluxes[n][j];
            }
        }
        for (int n = 0; n < weights.length; n++) {
            double[] plane = target[planes[n] + 1];
            double own = grid.wall(field, planes[n]).at(columns[n]);
            for (int j = 0, at = grid.layout.row(rows.from()) + columns[n]; j < mean.length; j++, at += pitch) {
                plane[at] += weights[n] * (mean[j] - own * fluxes[n][j]);
            }
        }
    }
}

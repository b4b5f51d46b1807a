package org.bendlight.mesh;

import gnu.trove.list.array.TIntArrayList;
import java.util.Optional;
import org.bendlight.api.model.Chamber;

/**
 * Meshes the cross-section of a pipe with a grid of cells, each cut into two triangles. The cuts point away from the
 * beam, which keeps the mirror symmetries and gives no triangle two faces on the wall. For an ellipse the grid is drawn
 * in towards the wall, and the outer faces are exact arcs.
 */
public final class SectionMesher {
    private SectionMesher() {}

    /**
     * Meshes a rectangular or elliptical chamber.
     *
     * @param nx cells across the full width
     * @param ny cells across the full height
     * @param upperHalf whether to keep y ≥ 0 only, for which {@code ny} must be even
     */
    public static TriangleMesh mesh(Chamber.Uniform chamber, int nx, int ny, boolean upperHalf) {
        boolean round = chamber.isElliptical();
        if ((upperHalf && ny % 2 != 0) || !(round || chamber.isRectangular())) {
            throw new IllegalArgumentException("Cannot mesh " + chamber + " with " + ny + " rows");
        }
        double a = chamber.width() / 2;
        double b = chamber.height() / 2;
        int firstRow = upperHalf ? ny / 2 : 0;
        double[] x = new double[(nx + 1) * (ny - firstRow + 1)];
        double[] y = new double[x.length];
        for (int vertex = 0; vertex < x.length; vertex++) {
            double p = (2.0 * (vertex % (nx + 1)) - nx) / nx;
            double q = (2.0 * (firstRow + Math.floorDiv(vertex, nx + 1)) - ny) / ny;
            double ring = Math.max(Math.abs(p), Math.abs(q));
            double shrink = round && ring > 0 ? 1 - ring + ring * ring / Math.hypot(p, q) : 1;
            x[vertex] = a * p * shrink;
            y[vertex] = b * q * shrink;
        }
        TIntArrayList corners = new TIntArrayList();
        for (int row = firstRow; row < ny; row++) {
            for (int column = 0; column < nx; column++) {
                int low = (row - firstRow) * (nx + 1) + column;
                int high = low + nx + 1;
                boolean rising = (2 * column + 1 >= nx) == (2 * row + 1 >= ny);
                corners.add(
                        rising
                                ? new int[] {low, low + 1, high + 1, low, high + 1, high}
                                : new int[] {low, low + 1, high, low + 1, high + 1, high});
            }
        }
        return new TriangleMesh(
                x,
                y,
                corners.toArray(),
                (from, to) -> !round || (y[from] == 0 && y[to] == 0)
                        ? Optional.empty()
                        : Optional.of(
                                arc(a, b, Math.atan2(y[from] / b, x[from] / a), Math.atan2(y[to] / b, x[to] / a))));
    }

    private static Curve arc(double a, double b, double from, double to) {
        double sweep = to > from ? to - from : to - from + 2 * Math.PI;
        return t -> {
            double cos = Math.cos(from + t * sweep);
            double sin = Math.sin(from + t * sweep);
            return new Curve.Point(
                    a * cos,
                    b * sin,
                    -a * sin * sweep,
                    b * cos * sweep,
                    a * b / Math.pow(Math.hypot(a * sin, b * cos), 3));
        };
    }
}

package org.bendlight.fdtd.pic.deposit;

import java.util.List;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.fdtd.kernel.Batches;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The exact flux of a spline along a straight piece of path that crosses no knot. Along each edge the shape has one degree less, and
 * Gauss's rule integrates the polynomial. Points are {z, y, x}, with y = 0 in two dimensions.
 */
final class PathIntegral {
    private static final List<Axis> AXES = List.of(Axis.Z, Axis.Y, Axis.X);

    private final int order;
    private final GaussIntegrator flatRule;
    private final GaussIntegrator solidRule;
    private final double[][] onNodes = new double[3][4];
    private final double[][] onEdges = new double[3][4];
    private final int[] firstNode = new int[3];
    private final int[] firstEdge = new int[3];

    PathIntegral(int order) {
        this.order = order;
        flatRule = new GaussIntegratorFactory().legendre(order, 0, 1);
        solidRule = new GaussIntegratorFactory().legendre((3 * order + 1) / 2, 0, 1);
    }

    static void read(Columns positions, int particle, double[] point) {
        point[0] = positions.z()[particle];
        point[1] = positions.y().length == 0 ? 0 : positions.y()[particle];
        point[2] = positions.x()[particle];
    }

    /** The knot between two coordinates; NaN if there is none. */
    double knot(double from, double to) {
        double offset = order % 2 == 0 ? 0.5 : 0;
        double knot = Math.floor(Math.min(from, to) + offset) + 1 - offset;
        return knot < Math.max(from, to) ? knot : Double.NaN;
    }

    void add(double[] from, double[] to, double weight, Box box, Columns fluxes) {
        boolean flat = fluxes.y().length == 0;
        GaussIntegrator rule = flat ? flatRule : solidRule;
        for (int n = 0; n < rule.getNumberOfPoints(); n++) {
            for (int a = 0; a < 3; a++) {
                double position = from[a] + rule.getPoint(n) * (to[a] - from[a]);
                firstNode[a] = Batches.shape(flat && a == 1 ? 0 : order, position, onNodes[a]);
                firstEdge[a] = Batches.shape(order - 1, position - 0.5, onEdges[a]);
            }
            for (int a = 0; a < 3; a++) {
                if (to[a] != from[a]) {
                    spread(a, weight * rule.getWeight(n) * (to[a] - from[a]), box, fluxes.get(AXES.get(a)));
                }
            }
        }
    }

    private void spread(int along, double flux, Box box, double[] values) {
        double[] z = along == 0 ? onEdges[0] : onNodes[0];
        double[] y = along == 1 ? onEdges[1] : onNodes[1];
        double[] x = along == 2 ? onEdges[2] : onNodes[2];
        int first = box.index(
                along == 0 ? firstEdge[0] : firstNode[0],
                along == 1 ? firstEdge[1] : firstNode[1],
                along == 2 ? firstEdge[2] : firstNode[2]);
        int rows = box.rows() == 1 ? 0 : along == 1 ? order - 1 : order;
        for (int k = 0; k <= (along == 0 ? order - 1 : order); k++) {
            for (int j = 0; j <= rows; j++) {
                for (int i = 0; i <= (along == 2 ? order - 1 : order); i++) {
                    values[first + box.index(k, j, i)] += flux * z[k] * y[j] * x[i];
                }
            }
        }
    }
}

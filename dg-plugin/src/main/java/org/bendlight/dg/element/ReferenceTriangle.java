package org.bendlight.dg.element;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The Lagrange polynomials of one order on the triangle (0, 0), (1, 0), (0, 1), after Hesthaven and Warburton, Nodal
 * Discontinuous Galerkin Methods (Springer, 2008). The nodes are the Gauss-Lobatto points on each edge, and averages of
 * those inside.
 */
public final class ReferenceTriangle {
    /** Functions at some points, one row for each point, with their derivatives by the two coordinates. */
    public record Table(DMatrixRMaj values, DMatrixRMaj byFirst, DMatrixRMaj bySecond) {
        public Table times(DMatrixRMaj change) {
            return new Table(
                    Matrices.times(values, change), Matrices.times(byFirst, change), Matrices.times(bySecond, change));
        }
    }

    private final int order;

    /** The two coordinates of each node. */
    final double[] r;

    final double[] s;
    private final DMatrixRMaj inverseVandermonde;

    public ReferenceTriangle(int order) {
        this.order = order;
        r = new double[nodes(order)];
        s = new double[r.length];
        double[] v = lobatto(order);
        int n = 0;
        for (int j = 0; j <= order; j++) {
            for (int i = 0; i + j <= order; i++, n++) {
                r[n] = (1 + 2 * v[i] - v[j] - v[order - i - j]) / 3;
                s[n] = (1 + 2 * v[j] - v[i] - v[order - i - j]) / 3;
            }
        }
        inverseVandermonde = Matrices.inverse(orthogonal(r, s).values());
    }

    /** The number of nodes of an element. */
    public static int nodes(int order) {
        return (order + 1) * (order + 2) / 2;
    }

    public int order() {
        return order;
    }

    /** The number of the i-th node in the j-th row. */
    public int node(int i, int j) {
        return nodes(order) - nodes(order - j) + i;
    }

    /** The small triangles between the nodes, as three nodes each. */
    public int[] subTriangles() {
        IntStream.Builder corners = IntStream.builder();
        for (int j = 0; j < order; j++) {
            for (int i = 0; i + j < order; i++) {
                corners.add(node(i, j)).add(node(i + 1, j)).add(node(i, j + 1));
                if (i + j + 1 < order) {
                    corners.add(node(i + 1, j)).add(node(i + 1, j + 1)).add(node(i, j + 1));
                }
            }
        }
        return corners.build().toArray();
    }

    /** The Lagrange polynomials at any points, also outside the triangle. */
    public Table at(double[] atR, double[] atS) {
        return orthogonal(atR, atS).times(inverseVandermonde);
    }

    /** Their values alone. */
    public DMatrixRMaj values(double[] atR, double[] atS) {
        return Matrices.times(orthogonal(atR, atS).values(), inverseVandermonde);
    }

    /** The Legendre polynomials up to the order, at points of [0, 1]. */
    public DMatrixRMaj legendre(double[] t) {
        return new DMatrixRMaj(Arrays.stream(t)
                .mapToObj(value -> jacobi(order, 0, 2 * value - 1, 1)[0])
                .toArray(double[][]::new));
    }

    /** The zeros of (1 − x²)·Pₙ′(x), mapped to [0, 1]. Newton's step on x·Pₙ − Pₙ₋₁ leaves the two ends alone. */
    private static double[] lobatto(int n) {
        double[] points = new double[n + 1];
        for (int i = 0; i <= n; i++) {
            double x = -Math.cos(Math.PI * i / n);
            for (int iteration = 0; iteration < 20; iteration++) {
                double[] p = jacobi(n, 0, x, 1)[0];
                x -= (x * p[n] - p[n - 1]) / ((n + 1) * p[n]);
            }
            points[i] = (x + 1) / 2;
        }
        return points;
    }

    /** Dubiner's orthogonal polynomials, which keep the Vandermonde matrix well conditioned. */
    private Table orthogonal(double[] atR, double[] atS) {
        int size = nodes(order);
        Table table = new Table(
                new DMatrixRMaj(atR.length, size),
                new DMatrixRMaj(atR.length, size),
                new DMatrixRMaj(atR.length, size));
        for (int point = 0; point < atR.length; point++) {
            double[][] across = jacobi(order, 0, 2 * atR[point] + atS[point] - 1, 1 - atS[point]);
            int n = 0;
            for (int i = 0; i <= order; i++) {
                double[][] up = jacobi(order - i, 2 * i + 1, 2 * atS[point] - 1, 1);
                for (int j = 0; i + j <= order; j++, n++) {
                    table.values().set(point, n, across[0][i] * up[0][j]);
                    table.byFirst().set(point, n, 2 * across[1][i] * up[0][j]);
                    table.bySecond()
                            .set(point, n, (across[1][i] - across[2][i]) * up[0][j] + 2 * across[0][i] * up[1][j]);
                }
            }
        }
        return table;
    }

    /**
     * wⁿ·Pₙ(x/w) for the Jacobi polynomials of weight (1 − x)^α, up to a degree; then its derivatives by x and by w. In
     * this form nothing is divided by w, which vanishes at the top corner.
     */
    private static double[][] jacobi(int degree, int alpha, double x, double w) {
        double[] p = new double[degree + 1];
        double[] byX = new double[degree + 1];
        double[] byW = new double[degree + 1];
        p[0] = 1;
        for (int n = 1; n <= degree; n++) {
            double m = 2.0 * n + alpha;
            double norm = 2.0 * n * (n + alpha) * (m - 2);
            double a = n == 1 ? m / 2 : (m - 1) * m * (m - 2) / norm;
            double b = n == 1 ? alpha / 2.0 : (m - 1) * alpha * alpha / norm;
            double c = n == 1 ? 0 : 2.0 * (n + alpha - 1) * (n - 1) * m / norm;
            int before = Math.max(0, n - 2);
            double lead = a * x + b * w;
            p[n] = lead * p[n - 1] - c * w * w * p[before];
            byX[n] = a * p[n - 1] + lead * byX[n - 1] - c * w * w * byX[before];
            byW[n] = b * p[n - 1] + lead * byW[n - 1] - c * w * (2 * p[before] + w * byW[before]);
        }
        return new double[][] {p, byX, byW};
    }
}

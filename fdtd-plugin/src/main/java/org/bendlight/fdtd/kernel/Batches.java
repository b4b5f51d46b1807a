package org.bendlight.fdtd.kernel;

/**
 * The loops over a batch of particles, with one particle in each vector lane. Every array in a loop has the same index, which lets the
 * compiler vectorise it wherever it is inlined.
 */
public final class Batches {
    /** Adding and taking away this number rounds to a whole one. */
    static final double ROUNDER = 0x1.8p52;

    /** Ties round to even, so without this a move of one cell from a knot could change the first node by two. */
    private static final double BIAS = 0x1p-40;

    /** The B-splines' weights as polynomials in the place t within a cell, by degree, node and power. */
    private static final double[][][] SPLINES = {
        {{1, 0, 0, 0}},
        {{1, -1, 0, 0}, {0, 1, 0, 0}},
        {{0.5, -1, 0.5, 0}, {0.5, 1, -1, 0}, {0, 0, 0.5, 0}},
        {{1.0 / 6, -0.5, 0.5, -1.0 / 6}, {2.0 / 3, 0, -1, 0.5}, {1.0 / 6, 0.5, 0.5, -0.5}, {0, 0, 0, 1.0 / 6}}
    };

    private Batches() {}

    /** The plain version of {@link #shapes}: writes the order + 1 weights of one position, and returns the first node. */
    public static int shape(int order, double position, double[] weights) {
        double first = Math.rint(position - order / 2.0);
        double t = position - first - (order - 1) / 2.0;
        for (int m = 0; m <= order; m++) {
            double[] c = SPLINES[order][m];
            weights[m] = c[0] + t * (c[1] + t * (c[2] + t * c[3]));
        }
        return (int) first;
    }

    /** The first node and the weights, as [node][particle], of each position plus an offset. */
    public static void shapes(
            int order, double[] positions, double offset, int count, double[] first, double[][] weights) {
        double shift = offset - order / 2.0;
        double[] places = weights[order];
        for (int p = 0; p < count; p++) {
            double shifted = positions[p] + shift;
            double node = shifted + BIAS + ROUNDER - ROUNDER;
            first[p] = node;
            places[p] = shifted - node + 0.5;
        }
        for (int m = 0; m <= order; m++) {
            polynomial(SPLINES[order][m], places, count, weights[m]);
        }
    }

    private static void polynomial(double[] c, double[] t, int count, double[] out) {
        double c0 = c[0];
        double c1 = c[1];
        double c2 = c[2];
        double c3 = c[3];
        for (int p = 0; p < count; p++) {
            out[p] = c0 + t[p] * (c1 + t[p] * (c2 + t[p] * c3));
        }
    }

    /** Leaves the lower of two nodes in {@code lowest}, and in each of the two by how much it is higher, which is 0 or 1. */
    public static void align(double[] first, double[] second, int count, double[] lowest) {
        for (int p = 0; p < count; p++) {
            double rise = second[p] - first[p];
            double fall = 0.5 * (rise * rise - rise);
            lowest[p] = first[p] - fall;
            first[p] = fall;
            second[p] = rise + fall;
        }
    }

    /** out = own where {@code late} is 0, and lower where it is 1. */
    public static void select(double[] late, double[] own, double[] lower, int count, double[] out) {
        for (int p = 0; p < count; p++) {
            out[p] = (1 - late[p]) * own[p] + late[p] * lower[p];
        }
    }

    /** Turns the weights before and after a move into their mean and change, and adds up what has passed upwards beyond the node. */
    public static void split(double[] mean, double[] change, double[] passedBelow, int count, double[] passed) {
        for (int p = 0; p < count; p++) {
            double rise = change[p] - mean[p];
            mean[p] += 0.5 * rise;
            change[p] = rise;
            passed[p] = passedBelow[p] - rise;
        }
    }

    /** places = scale·(planes·stride + columns − origin), for whole numbers. It overwrites the columns. */
    public static void places(
            double[] planes, double stride, double[] columns, double origin, int scale, int count, int[] places) {
        for (int p = 0; p < count; p++) {
            columns[p] += planes[p] * stride + (ROUNDER - origin);
        }
        // The low bits of such a sum are the whole number, and reading them is cheaper than a cast.
        for (int p = 0; p < count; p++) {
            places[p] = scale * (int) Double.doubleToRawLongBits(columns[p]);
        }
    }

    /** u += offset. */
    public static void shift(double[] u, double offset, int count) {
        for (int p = 0; p < count; p++) {
            u[p] += offset;
        }
    }

    /** u += factor·e. */
    public static void kick(double[] u, double factor, double[] e, int count) {
        for (int p = 0; p < count; p++) {
            u[p] += factor * e[p];
        }
    }

    /** out = factor/√(1 + a² + b² + c²). */
    public static void overGamma(double factor, double[] a, double[] b, double[] c, int count, double[] out) {
        for (int p = 0; p < count; p++) {
            out[p] = factor / Math.sqrt(1 + a[p] * a[p] + b[p] * b[p] + c[p] * c[p]);
        }
    }

    /** to = from + factor·u·scale. */
    public static void move(double[] from, double factor, double[] u, double[] scale, int count, double[] to) {
        for (int p = 0; p < count; p++) {
            to[p] = from[p] + factor * u[p] * scale[p];
        }
    }

    /** out = from + scale·(a·d − b·c): one component of a cross product. */
    public static void cross(
            double[] from, double[] scale, double[] a, double[] b, double[] c, double[] d, int count, double[] out) {
        for (int p = 0; p < count; p++) {
            out[p] = from[p] + scale[p] * (a[p] * d[p] - b[p] * c[p]);
        }
    }

    /** t = 2t/(1 + t²·(a² + b² + c²)). */
    public static void doubleAngle(double[] t, double[] a, double[] b, double[] c, int count) {
        for (int p = 0; p < count; p++) {
            t[p] = 2 * t[p] / (1 + t[p] * t[p] * (a[p] * a[p] + b[p] * b[p] + c[p] * c[p]));
        }
    }

    /** Widens two entries of {@code range}, a least and a greatest value, to hold these. */
    public static void bound(double[] values, int count, double[] range, int at) {
        int whole = Stencils.insideUpTo(values, count, range[at], range[at + 1]);
        double least = range[at];
        double most = range[at + 1];
        for (int p = whole; p < count; p++) {
            if (values[p] < least) {
                least = values[p];
            }
            if (values[p] > most) {
                most = values[p];
            }
        }
        range[at] = least;
        range[at + 1] = most;
    }
}

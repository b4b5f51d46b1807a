package org.bendlight.fdtd.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.api.grid.Deposition.BATCH;
import static org.bendlight.fdtd.kernel.Stencils.LEAD;
import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;

/**
 * The loops for a whole batch of quadratic shapes that lie within a few cells, as sorted particles do. Every particle then meets every node of
 * that tile, with one particle in each lane and most weights zero. That takes more arithmetic than a stencil for each, and no scattered access.
 *
 * <p>The loops call the Vector API directly. In a large caller the compiler would not inline a helper, and would box every vector.
 */
public final class Tiles {
    /** The most nodes of a tile along z and x. Beyond these, {@link Stencils} is faster. */
    public static final int PLANES = 8;

    public static final int COLUMNS = 16;

    /** The planes that {@link #gather} and {@link #products} take at once. */
    public static final int GATHERED = 4;

    public static final int MULTIPLIED = 5;

    private Tiles() {}

    /** Rows with a value for each particle, from the index {@link Stencils#LEAD} on. */
    public static double[][] rows(int count) {
        return new double[count][LEAD + BATCH];
    }

    /** Space for the lanes of a few vectors. */
    public static double[] lanes() {
        return new double[MULTIPLIED * WIDTH];
    }

    /**
     * Widens two entries of {@code range}, a least and a greatest value, to hold a whole batch to round-off. The greater of a and b is
     * b + (d + |d|)/2 for d = a − b, which takes fewer instructions than Java's max or a mask.
     */
    public static void bound(double[] values, double[] range, int at, double[] lanes) {
        DoubleVector oneHalf = broadcast(SPECIES, 0.5);
        DoubleVector minusHalf = broadcast(SPECIES, -0.5);
        DoubleVector least = fromArray(SPECIES, values, 0);
        DoubleVector most = least;
        for (int p = 0; p < BATCH; p += 2 * WIDTH) {
            DoubleVector a = fromArray(SPECIES, values, p);
            DoubleVector b = fromArray(SPECIES, values, p + WIDTH);
            DoubleVector rise = a.sub(b);
            rise = rise.abs().add(rise);
            DoubleVector low = fma(rise, minusHalf, a);
            DoubleVector high = fma(rise, oneHalf, b);
            DoubleVector lower = least.sub(low);
            DoubleVector higher = most.sub(high);
            least = fma(lower.abs().sub(lower), minusHalf, low);
            most = fma(higher.abs().add(higher), oneHalf, high);
        }
        least.intoArray(lanes, 0);
        most.intoArray(lanes, WIDTH);
        for (int lane = 0; lane < WIDTH; lane++) {
            if (lanes[lane] < range[at]) {
                range[at] = lanes[lane];
            }
            if (lanes[WIDTH + lane] > range[at + 1]) {
                range[at + 1] = lanes[WIDTH + lane];
            }
        }
    }

    /** The weight of each position on a node: ((3/2 − d)₊² − 3·(1/2 − d)₊²)/2 at the distance d, where t₊² = t·(t + |t|)/2. */
    public static void weights(double[] positions, double node, double[] row) {
        for (int p = 0; p < BATCH; p += WIDTH) {
            DoubleVector distance = fromArray(SPECIES, positions, p)
                    .sub(broadcast(SPECIES, node))
                    .abs();
            DoubleVector rim = fma(distance, broadcast(SPECIES, -0.5), broadcast(SPECIES, 0.75));
            DoubleVector core = broadcast(SPECIES, 0.5).sub(distance);
            fma(
                            core.abs().add(core).mul(core),
                            broadcast(SPECIES, -0.75),
                            rim.abs().add(rim).mul(rim))
                    .intoArray(row, LEAD + p);
        }
    }

    /** sums[f] += across·Σ along[first + k]·values[at + f + k·stride], over four k and for three f. */
    public static void gather(
            double[] values, int at, int stride, double[][] along, int first, double[] across, double[][] sums) {
        double[] along0 = along[first];
        double[] along1 = along[first + 1];
        double[] along2 = along[first + 2];
        double[] along3 = along[first + 3];
        double[] outA = sums[0];
        double[] outB = sums[1];
        double[] outC = sums[2];
        DoubleVector a0 = broadcast(SPECIES, values[at]);
        DoubleVector a1 = broadcast(SPECIES, values[at + stride]);
        DoubleVector a2 = broadcast(SPECIES, values[at + 2 * stride]);
        DoubleVector a3 = broadcast(SPECIES, values[at + 3 * stride]);
        DoubleVector b0 = broadcast(SPECIES, values[at + 1]);
        DoubleVector b1 = broadcast(SPECIES, values[at + 1 + stride]);
        DoubleVector b2 = broadcast(SPECIES, values[at + 1 + 2 * stride]);
        DoubleVector b3 = broadcast(SPECIES, values[at + 1 + 3 * stride]);
        DoubleVector c0 = broadcast(SPECIES, values[at + 2]);
        DoubleVector c1 = broadcast(SPECIES, values[at + 2 + stride]);
        DoubleVector c2 = broadcast(SPECIES, values[at + 2 + 2 * stride]);
        DoubleVector c3 = broadcast(SPECIES, values[at + 2 + 3 * stride]);
        for (int p = LEAD; p < LEAD + BATCH; p += WIDTH) {
            DoubleVector w0 = fromArray(SPECIES, along0, p);
            DoubleVector w1 = fromArray(SPECIES, along1, p);
            DoubleVector w2 = fromArray(SPECIES, along2, p);
            DoubleVector w3 = fromArray(SPECIES, along3, p);
            DoubleVector x = fromArray(SPECIES, across, p);
            fma(fma(w0, a0, fma(w1, a1, fma(w2, a2, w3.mul(a3)))), x, fromArray(SPECIES, outA, p))
                    .intoArray(outA, p);
            fma(fma(w0, b0, fma(w1, b1, fma(w2, b2, w3.mul(b3)))), x, fromArray(SPECIES, outB, p))
                    .intoArray(outB, p);
            fma(fma(w0, c0, fma(w1, c1, fma(w2, c2, w3.mul(c3)))), x, fromArray(SPECIES, outC, p))
                    .intoArray(outC, p);
        }
    }

    /**
     * For each move, the weight that passes an edge upwards, and the mean of the weights below it before and after. The share below is
     * ½ + c·(4 − |c|)/8, where c is twice the distance to the edge, held between −2 and 2.
     */
    public static void edge(
            double[] from, double[] to, double[] weights, double edge, double[] passed, double[] below) {
        DoubleVector upper = broadcast(SPECIES, edge + 1);
        DoubleVector lower = broadcast(SPECIES, edge - 1);
        DoubleVector bend = broadcast(SPECIES, -0.125);
        DoubleVector oneHalf = broadcast(SPECIES, 0.5);
        for (int p = 0; p < BATCH; p += WIDTH) {
            DoubleVector a = fromArray(SPECIES, from, p);
            DoubleVector b = fromArray(SPECIES, to, p);
            a = upper.sub(a).abs().sub(lower.sub(a).abs());
            b = upper.sub(b).abs().sub(lower.sub(b).abs());
            a = fma(a.abs(), bend, oneHalf).mul(a);
            b = fma(b.abs(), bend, oneHalf).mul(b);
            DoubleVector weight = fromArray(SPECIES, weights, p);
            a.sub(b).mul(weight).intoArray(passed, LEAD + p);
            fma(a.add(b), oneHalf, oneHalf).mul(weight).intoArray(below, LEAD + p);
        }
    }

    /** sums[first + k] = Σ along[first + k]·across over the batch, for five k. The order of the sum is fixed, so it repeats. */
    public static void products(double[][] along, int first, double[] across, double[] lanes, double[] sums) {
        double[] a = along[first];
        double[] b = along[first + 1];
        double[] c = along[first + 2];
        double[] d = along[first + 3];
        double[] e = along[first + 4];
        DoubleVector s0 = broadcast(SPECIES, 0);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        DoubleVector s4 = s0;
        for (int p = LEAD; p < LEAD + BATCH; p += WIDTH) {
            DoubleVector x = fromArray(SPECIES, across, p);
            s0 = fma(fromArray(SPECIES, a, p), x, s0);
            s1 = fma(fromArray(SPECIES, b, p), x, s1);
            s2 = fma(fromArray(SPECIES, c, p), x, s2);
            s3 = fma(fromArray(SPECIES, d, p), x, s3);
            s4 = fma(fromArray(SPECIES, e, p), x, s4);
        }
        s0.intoArray(lanes, 0);
        s1.intoArray(lanes, WIDTH);
        s2.intoArray(lanes, 2 * WIDTH);
        s3.intoArray(lanes, 3 * WIDTH);
        s4.intoArray(lanes, 4 * WIDTH);
        for (int k = 0; k < MULTIPLIED; k++) {
            double sum = 0;
            for (int lane = 0; lane < WIDTH; lane++) {
                sum += lanes[k * WIDTH + lane];
            }
            sums[first + k] = sum;
        }
    }
}

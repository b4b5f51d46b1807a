package org.bendlight.fdtd.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;

/** The loops in which a particle meets its nodes, with the values of a stencil in the lanes. Those for two dimensions serve degrees 1 and 2. */
public final class Stencils {
    /** The values at one node of a gather. */
    public static final int SLOTS = 4;

    /** A block has four rows, each with four fluxes along z and then four along x. */
    public static final int ROW = 8;

    public static final int BLOCK = 4 * ROW;

    /** With the array's header, this many unused values put the rest on a cache line. */
    public static final int LEAD = 6;

    private Stencils() {}

    /** out[LEAD + 8p + first + i] = weights[p]·rows[i][p], for four i. */
    public static void transpose(double[][] rows, double[] weights, int count, int first, double[] out) {
        double[] a = rows[0];
        double[] b = rows[1];
        double[] c = rows[2];
        double[] d = rows[3];
        for (int p = 0; p < count; p++) {
            double weight = weights[p];
            int at = LEAD + ROW * p + first;
            out[at] = weight * a[p];
            out[at + 1] = weight * b[p];
            out[at + 2] = weight * c[p];
            out[at + 3] = weight * d[p];
        }
    }

    /**
     * The first of the four nodes that each move touches along an axis, the mean of its shapes on them, and the weight that passes upwards
     * beyond each. Counts are rounded up to whole vectors.
     */
    public static void moves(
            int order, double[] from, double[] to, int count, double[] first, double[][] mean, double[][] passed) {
        DoubleVector reach = broadcast(SPECIES, order / 2.0);
        DoubleVector rounder = broadcast(SPECIES, Batches.ROUNDER);
        for (int p = 0; p < count; p += WIDTH) {
            DoubleVector a = fromArray(SPECIES, from, p);
            DoubleVector b = fromArray(SPECIES, to, p);
            a.blend(b, b.lt(a)).sub(reach).add(rounder).sub(rounder).intoArray(first, p);
        }
        for (int m = 0; m < 3; m++) {
            below(order, m, from, to, first, count, mean, passed[m]);
        }
    }

    /** The weight up to node m is the integral of the spline of one degree less, ½ + d − (order − 1)·d·|d|/2, for d = m + ½ − x. */
    private static void below(
            int order, int m, double[] from, double[] to, double[] first, int count, double[][] mean, double[] passed) {
        double[] own = mean[m];
        double[] rest = mean[3];
        DoubleVector reach = broadcast(SPECIES, order / 2.0);
        DoubleVector bend = broadcast(SPECIES, (1 - order) / 2.0);
        DoubleVector one = broadcast(SPECIES, 1);
        DoubleVector oneHalf = broadcast(SPECIES, 0.5);
        DoubleVector offset = broadcast(SPECIES, m + 0.5);
        if (m == 0) {
            Arrays.fill(rest, 1);
        }
        for (int p = 0; p < count; p += WIDTH) {
            DoubleVector edge = fromArray(SPECIES, first, p).add(offset);
            DoubleVector a = edge.sub(fromArray(SPECIES, from, p));
            DoubleVector b = edge.sub(fromArray(SPECIES, to, p));
            // Sizes clamp to the spline's reach with fewer instructions than Java's min and max.
            a = a.add(reach).abs().sub(a.sub(reach).abs()).mul(oneHalf);
            b = b.add(reach).abs().sub(b.sub(reach).abs()).mul(oneHalf);
            DoubleVector before = fma(a.abs(), bend, one).mul(a);
            DoubleVector after = fma(b.abs(), bend, one).mul(b);
            before.sub(after).intoArray(passed, p);
            DoubleVector above = oneHalf.sub(before.add(after).mul(oneHalf));
            fromArray(SPECIES, rest, p).sub(above).intoArray(own, p);
            above.intoArray(rest, p);
        }
    }

    /**
     * Adds first[k][p]·a[p] + second[k][p]·b[p], for rows a and b of eight, to row k of each particle's block. Particles of one cell share a
     * block, which the processor can forward from one to the next. Overlapping stores into the grid would stall it.
     */
    public static void accumulate(
            double[] blocks, int[] places, double[][] first, double[] a, double[][] second, double[] b, int count) {
        double[] f0 = first[0];
        double[] f1 = first[1];
        double[] f2 = first[2];
        double[] s0 = second[0];
        double[] s1 = second[1];
        double[] s2 = second[2];
        double[] s3 = second[3];
        for (int lane = LEAD; lane < LEAD + ROW; lane += WIDTH) {
            for (int p = 0; p < count; p++) {
                int at = places[p] + lane;
                DoubleVector x = fromArray(SPECIES, a, ROW * p + lane);
                DoubleVector y = fromArray(SPECIES, b, ROW * p + lane);
                fma(x, broadcast(SPECIES, f0[p]), fma(y, broadcast(SPECIES, s0[p]), fromArray(SPECIES, blocks, at)))
                        .intoArray(blocks, at);
                fma(
                                x,
                                broadcast(SPECIES, f1[p]),
                                fma(y, broadcast(SPECIES, s1[p]), fromArray(SPECIES, blocks, at + ROW)))
                        .intoArray(blocks, at + ROW);
                fma(
                                x,
                                broadcast(SPECIES, f2[p]),
                                fma(y, broadcast(SPECIES, s2[p]), fromArray(SPECIES, blocks, at + 2 * ROW)))
                        .intoArray(blocks, at + 2 * ROW);
                fma(y, broadcast(SPECIES, s3[p]), fromArray(SPECIES, blocks, at + 3 * ROW))
                        .intoArray(blocks, at + 3 * ROW);
            }
        }
    }

    /** The same in three dimensions, with eight values at each node and for any degree. */
    public static void gatherSolid(
            double[] values, int[] places, Box box, int order, double[][][] weights, int count, double[] sums) {
        int plane = ROW * box.stride(Axis.Z);
        Arrays.fill(sums, 0);
        if (order <= 2) {
            for (int k = 0; k <= order; k++) {
                for (int lane = LEAD; lane < LEAD + ROW; lane += WIDTH) {
                    gatherSquare(
                            values, places, k * plane + lane, ROW * box.columns(), weights[0][k], weights, count, sums);
                }
            }
            return;
        }
        for (int line = 0; line < (order + 1) * (order + 1); line++) {
            double[] along = weights[0][line / (order + 1)];
            double[] up = weights[1][line % (order + 1)];
            for (int lane = LEAD; lane < LEAD + ROW; lane += WIDTH) {
                gatherLine(
                        values,
                        places,
                        line / (order + 1) * plane + line % (order + 1) * ROW * box.columns() + lane,
                        along,
                        up,
                        weights[2],
                        count,
                        sums);
            }
        }
    }

    /** Adds the 3 × 3 nodes of one plane, whose rows lie {@code row} apart. */
    private static void gatherSquare(
            double[] values,
            int[] places,
            int shift,
            int row,
            double[] along,
            double[][][] weights,
            int count,
            double[] sums) {
        int lane = LEAD + (shift - LEAD) % ROW;
        double[] low = weights[1][0];
        double[] middle = weights[1][1];
        double[] high = weights[1][2];
        double[] a = weights[2][0];
        double[] b = weights[2][1];
        double[] c = weights[2][2];
        for (int p = 0; p < count; p++) {
            int first = ROW * places[p] + shift;
            int second = first + row;
            int third = second + row;
            DoubleVector u = broadcast(SPECIES, low[p]);
            DoubleVector v = broadcast(SPECIES, middle[p]);
            DoubleVector w = broadcast(SPECIES, high[p]);
            DoubleVector left = fma(
                    fromArray(SPECIES, values, first),
                    u,
                    fma(
                            fromArray(SPECIES, values, second),
                            v,
                            fromArray(SPECIES, values, third).mul(w)));
            DoubleVector centre = fma(
                    fromArray(SPECIES, values, first + ROW),
                    u,
                    fma(
                            fromArray(SPECIES, values, second + ROW),
                            v,
                            fromArray(SPECIES, values, third + ROW).mul(w)));
            DoubleVector right = fma(
                    fromArray(SPECIES, values, first + 2 * ROW),
                    u,
                    fma(
                            fromArray(SPECIES, values, second + 2 * ROW),
                            v,
                            fromArray(SPECIES, values, third + 2 * ROW).mul(w)));
            fma(
                            fma(
                                    left,
                                    broadcast(SPECIES, a[p]),
                                    fma(centre, broadcast(SPECIES, b[p]), right.mul(broadcast(SPECIES, c[p])))),
                            broadcast(SPECIES, along[p]),
                            fromArray(SPECIES, sums, ROW * p + lane))
                    .intoArray(sums, ROW * p + lane);
        }
    }

    private static void gatherLine(
            double[] values,
            int[] places,
            int shift,
            double[] along,
            double[] up,
            double[][] across,
            int count,
            double[] sums) {
        int lane = LEAD + (shift - LEAD) % ROW;
        double[] a = across[0];
        double[] b = across[1];
        double[] c = across[2];
        double[] d = across[3];
        for (int p = 0; p < count; p++) {
            int at = ROW * places[p] + shift;
            DoubleVector row = fma(
                    fromArray(SPECIES, values, at),
                    broadcast(SPECIES, a[p]),
                    fromArray(SPECIES, values, at + ROW).mul(broadcast(SPECIES, b[p])));
            row = fma(
                    fromArray(SPECIES, values, at + 2 * ROW),
                    broadcast(SPECIES, c[p]),
                    fma(fromArray(SPECIES, values, at + 3 * ROW), broadcast(SPECIES, d[p]), row));
            fma(row, broadcast(SPECIES, along[p] * up[p]), fromArray(SPECIES, sums, ROW * p + lane))
                    .intoArray(sums, ROW * p + lane);
        }
    }

    /** How many of the first values, in whole vectors, lie within a range. */
    static int insideUpTo(double[] values, int count, double least, double most) {
        DoubleVector low = broadcast(SPECIES, least);
        DoubleVector high = broadcast(SPECIES, most);
        int p = 0;
        while (p + WIDTH <= count
                && !fromArray(SPECIES, values, p).lt(low).anyTrue()
                && !high.lt(fromArray(SPECIES, values, p)).anyTrue()) {
            p += WIDTH;
        }
        return p;
    }

    /** sums[4p + f] = Σ along[k][p]·across[i][p]·values[4·(places[p] + k·columns + i) + f], over 3 × 3 nodes. Both arrays need a vector to spare. */
    public static void gather(
            double[] values, int[] places, int columns, double[][] along, double[][] across, int count, double[] sums) {
        double[] a = across[0];
        double[] b = across[1];
        double[] c = across[2];
        double[] low = along[0];
        double[] middle = along[1];
        double[] high = along[2];
        int plane = SLOTS * columns;
        for (int lane = 0; lane < SLOTS; lane += WIDTH) {
            for (int p = 0; p < count; p++) {
                int at = SLOTS * places[p] + lane;

                DoubleVector left = broadcast(SPECIES, a[p]);
                DoubleVector centre = broadcast(SPECIES, b[p]);
                DoubleVector right = broadcast(SPECIES, c[p]);
                DoubleVector sum = fma(
                                fromArray(SPECIES, values, at),
                                left,
                                fma(
                                        fromArray(SPECIES, values, at + SLOTS),
                                        centre,
                                        fromArray(SPECIES, values, at + 2 * SLOTS)
                                                .mul(right)))
                        .mul(broadcast(SPECIES, low[p]));
                at += plane;
                sum = fma(
                        fma(
                                fromArray(SPECIES, values, at),
                                left,
                                fma(
                                        fromArray(SPECIES, values, at + SLOTS),
                                        centre,
                                        fromArray(SPECIES, values, at + 2 * SLOTS)
                                                .mul(right))),
                        broadcast(SPECIES, middle[p]),
                        sum);
                at += plane;
                fma(
                                fma(
                                        fromArray(SPECIES, values, at),
                                        left,
                                        fma(
                                                fromArray(SPECIES, values, at + SLOTS),
                                                centre,
                                                fromArray(SPECIES, values, at + 2 * SLOTS)
                                                        .mul(right))),
                                broadcast(SPECIES, high[p]),
                                sum)
                        .intoArray(sums, SLOTS * p + lane);
            }
        }
    }
}

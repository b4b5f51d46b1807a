package org.bendlight.fdtd.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.fdtd.kernel.Stencils.LEAD;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The loops of a deposition in three dimensions, with the 4 × 4 nodes that a move touches in a plane across z in the lanes. */
public final class Squares {
    /** A square has four rows along y, each with four nodes along x. */
    public static final int SQUARE = 16;

    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    /** The longest vector holds two rows. */
    private static final int PAIR = 8;

    private static final double[] SECOND_ROW = {0, 0, 0, 0, 1, 1, 1, 1};

    /**
     * A product of three factors, one for each axis.
     *
     * @param x as {@link #spread} writes it
     * @param y as [node][particle], like {@code z}
     */
    public record Term(double[] x, double[][] y, double[][] z) {}

    private Squares() {}

    /** An array for {@link #spread}. */
    public static double[] rowsFor(int particles) {
        return new double[LEAD + PAIR * particles];
    }

    /** Writes each particle's four values, times its weight, side by side and twice over. */
    public static void spread(double[][] values, double[] weights, int count, double[] out) {
        double[] a = values[0];
        double[] b = values[1];
        double[] c = values[2];
        double[] d = values[3];
        for (int p = 0; p < count; p++) {
            double weight = weights[p];
            int at = LEAD + PAIR * p;
            out[at] = weight * a[p];
            out[at + 1] = weight * b[p];
            out[at + 2] = weight * c[p];
            out[at + 3] = weight * d[p];
            out[at + 4] = out[at];
            out[at + 5] = out[at + 1];
            out[at + 6] = out[at + 2];
            out[at + 7] = out[at + 3];
        }
    }

    /** Adds first + second/12 to the four squares that start at each particle's place plus an offset. */
    public static void accumulate(double[] blocks, int[] places, int offset, Term first, Term second, int count) {
        for (int lane = 0; lane < SQUARE; lane += WIDTH) {
            accumulate(blocks, places, offset, lane, first, second, count);
        }
    }

    private static void accumulate(
            double[] blocks, int[] places, int offset, int lane, Term first, Term second, int count) {
        VectorMask<Double> upper = broadcast(SPECIES, 0.5).lt(fromArray(SPECIES, SECOND_ROW, lane % PAIR));
        DoubleVector twelfth = broadcast(SPECIES, 1.0 / 12);
        double[] ax = first.x();
        double[] bx = second.x();
        double[] aLow = first.y()[lane / 4];
        double[] bLow = second.y()[lane / 4];
        double[] aHigh = first.y()[(lane + WIDTH - 1) / 4];
        double[] bHigh = second.y()[(lane + WIDTH - 1) / 4];
        double[] a0 = first.z()[0];
        double[] a1 = first.z()[1];
        double[] a2 = first.z()[2];
        double[] a3 = first.z()[3];
        double[] b0 = second.z()[0];
        double[] b1 = second.z()[1];
        double[] b2 = second.z()[2];
        double[] b3 = second.z()[3];
        int row = LEAD + lane % PAIR;
        for (int p = 0; p < count; p++) {
            DoubleVector a = broadcast(SPECIES, aLow[p])
                    .blend(broadcast(SPECIES, aHigh[p]), upper)
                    .mul(fromArray(SPECIES, ax, row + PAIR * p));
            DoubleVector b = broadcast(SPECIES, bLow[p])
                    .blend(broadcast(SPECIES, bHigh[p]), upper)
                    .mul(fromArray(SPECIES, bx, row + PAIR * p))
                    .mul(twelfth);
            // The block is added last, since the next particle waits for it.
            int at = places[p] + offset + lane;
            a.fma(broadcast(SPECIES, a0[p]), b.mul(broadcast(SPECIES, b0[p])))
                    .add(fromArray(SPECIES, blocks, at))
                    .intoArray(blocks, at);
            at += SQUARE;
            a.fma(broadcast(SPECIES, a1[p]), b.mul(broadcast(SPECIES, b1[p])))
                    .add(fromArray(SPECIES, blocks, at))
                    .intoArray(blocks, at);
            at += SQUARE;
            a.fma(broadcast(SPECIES, a2[p]), b.mul(broadcast(SPECIES, b2[p])))
                    .add(fromArray(SPECIES, blocks, at))
                    .intoArray(blocks, at);
            at += SQUARE;
            a.fma(broadcast(SPECIES, a3[p]), b.mul(broadcast(SPECIES, b3[p])))
                    .add(fromArray(SPECIES, blocks, at))
                    .intoArray(blocks, at);
        }
    }
}

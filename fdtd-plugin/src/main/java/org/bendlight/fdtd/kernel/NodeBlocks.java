package org.bendlight.fdtd.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.fdtd.kernel.Stencils.LEAD;
import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** The loops of a deposition in three dimensions, with the 4 × 4 nodes that a move touches across one axis in the lanes. */
public final class NodeBlocks {
    /** A square has four rows of four nodes. */
    public static final int SQUARE = 16;

    /** The values of one particle in a {@link Shape}. A vector that holds two rows needs them twice over. */
    private static final int STRIDE = Math.max(4, WIDTH);

    private static final double[] SECOND_ROW = {0, 0, 0, 0, 1, 1, 1, 1};

    /** The mean M and the change D/√12 of each particle's shape along one axis, with its four nodes side by side. */
    public record Shape(double[] mean, double[] change) {
        public Shape(int particles) {
            this(new double[LEAD + STRIDE * particles], new double[LEAD + STRIDE * particles]);
        }

        /** From M and D as [node][particle]. */
        public void set(double[][] means, double[][] changes, int count) {
            transpose(means, 1, count, mean);
            transpose(changes, 1 / Math.sqrt(12), count, change);
        }
    }

    private NodeBlocks() {}

    private static void transpose(double[][] values, double factor, int count, double[] out) {
        double[] a = values[0];
        double[] b = values[1];
        double[] c = values[2];
        double[] d = values[3];
        for (int first = LEAD; first < LEAD + STRIDE; first += 4) {
            for (int p = 0; p < count; p++) {
                int at = first + STRIDE * p;
                out[at] = factor * a[p];
                out[at + 1] = factor * b[p];
                out[at + 2] = factor * c[p];
                out[at + 3] = factor * d[p];
            }
        }
    }

    /**
     * Adds weight·passed[n]·(M·M′ + D·D′/12) to the three squares n that start at each particle's place plus an offset. The shape that is
     * primed runs along the rows. All of a particle's squares go in one pass, since the next particle often waits for the same ones.
     */
    public static void accumulate(
            double[] blocks,
            int[] places,
            int offset,
            Shape rows,
            Shape columns,
            double[][] passed,
            double[] weights,
            int count) {
        VectorMask<Double> upper = broadcast(SPECIES, 0.5).lt(fromArray(SPECIES, SECOND_ROW, 0));
        double[] rowMean = rows.mean();
        double[] rowChange = rows.change();
        double[] columnMean = columns.mean();
        double[] columnChange = columns.change();
        double[] passed0 = passed[0];
        double[] passed1 = passed[1];
        double[] passed2 = passed[2];
        for (int p = 0; p < count; p++) {
            DoubleVector first = broadcast(SPECIES, weights[p] * passed0[p]);
            DoubleVector second = broadcast(SPECIES, weights[p] * passed1[p]);
            DoubleVector third = broadcast(SPECIES, weights[p] * passed2[p]);
            int own = LEAD + STRIDE * p;
            int block = places[p] + offset;
            for (int lane = 0; lane < SQUARE; lane += WIDTH) {
                int row = own + (lane >> 2);
                DoubleVector mean = broadcast(SPECIES, rowMean[row]);
                DoubleVector change = broadcast(SPECIES, rowChange[row]);
                if (WIDTH > 4) {
                    mean = mean.blend(broadcast(SPECIES, rowMean[row + 1]), upper);
                    change = change.blend(broadcast(SPECIES, rowChange[row + 1]), upper);
                }
                int column = own + (lane & (STRIDE - 1));
                DoubleVector across = fma(
                        fromArray(SPECIES, columnMean, column),
                        mean,
                        fromArray(SPECIES, columnChange, column).mul(change));
                int at = block + lane;
                fma(across, first, fromArray(SPECIES, blocks, at)).intoArray(blocks, at);
                fma(across, second, fromArray(SPECIES, blocks, at + SQUARE)).intoArray(blocks, at + SQUARE);
                fma(across, third, fromArray(SPECIES, blocks, at + 2 * SQUARE)).intoArray(blocks, at + 2 * SQUARE);
            }
        }
    }
}

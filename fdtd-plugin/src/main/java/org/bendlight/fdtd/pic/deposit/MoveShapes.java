package org.bendlight.fdtd.pic.deposit;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Deposition.Moves;
import org.bendlight.fdtd.kernel.Batches;

/** The shapes of a batch along one axis, as [node][particle] on the order + 2 nodes that a move touches. */
final class MoveShapes {
    private static final int NODES = 5;
    private static final double[] ZEROS = new double[BATCH];

    final double[] first = new double[BATCH];
    final double[][] mean = new double[NODES][BATCH];
    final double[][] change = new double[NODES][BATCH];
    final double[][] passed = new double[NODES][BATCH];
    private final double[][] late = new double[2][BATCH];
    private final double[][] before = new double[NODES][BATCH];
    private final double[][] after = new double[NODES][BATCH];

    /** Until it is prepared, it is an axis along which everything is uniform. */
    MoveShapes() {
        Arrays.fill(mean[0], 1);
    }

    void prepare(int order, Moves moves, Axis axis, int count) {
        Batches.shapes(order, moves.from().get(axis), 0, count, late[0], before);
        Batches.shapes(order, moves.to().get(axis), 0, count, late[1], after);
        Batches.align(late[0], late[1], count, first);
        for (int m = 0; m <= order + 1; m++) {
            Batches.select(late[0], before[m], m == 0 ? ZEROS : before[m - 1], count, mean[m]);
            Batches.select(late[1], after[m], m == 0 ? ZEROS : after[m - 1], count, change[m]);
            Batches.split(mean[m], change[m], m == 0 ? ZEROS : passed[m - 1], count, passed[m]);
        }
    }
}

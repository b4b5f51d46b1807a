package org.bendlight.fdtd.pic.deposit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.kernel.Batches;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dense batches go through blocks and thin ones particle by particle. Both must give the sums of Esirkepov's paper. */
class SolidDepositTest {
    private static final int SIDE = 14;
    private static final Box BOX = new Box(SIDE, SIDE, SIDE);

    @ParameterizedTest
    @CsvSource({"2, 0.1, 256", "2, 1.5, 256", "2, 6, 256", "2, 6, 37", "1, 1.5, 256", "1, 6, 256", "3, 1.5, 100"})
    void fluxesAreThoseOfTheDensityDecomposition(int order, double spread, int count) {
        Random random = new Random(1);
        Columns from = Columns.of(Deposition.BATCH, Space.THREE_D);
        Columns to = Columns.of(Deposition.BATCH, Space.THREE_D);
        for (Axis axis : from.axes()) {
            Arrays.setAll(from.get(axis), p -> 3.45 + spread * random.nextDouble());
            Arrays.setAll(to.get(axis), p -> from.get(axis)[p] + 2 * random.nextDouble() - 1);
        }
        Deposition.Moves moves =
                new Deposition.Moves(from, to, random.doubles(Deposition.BATCH).toArray());
        Deposition.Tool tool = new Esirkepov(new ShapeKeys(order, 0)).newTool();
        // A first use must leave nothing behind.
        tool.deposit(moves, count, BOX, Columns.of(BOX.size(), Space.THREE_D));
        Columns fluxes = Columns.of(BOX.size(), Space.THREE_D);
        tool.deposit(moves, count, BOX, fluxes);
        for (Axis axis : from.axes()) {
            double[] expected = new double[BOX.size()];
            for (int p = 0; p < count; p++) {
                addFlux(order, moves, p, axis, expected);
            }
            assertArrayEquals(expected, fluxes.get(axis), 1e-11);
        }
    }

    private static void addFlux(int order, Deposition.Moves moves, int p, Axis along, double[] flux) {
        Axis a = along == Axis.X ? Axis.Y : Axis.X;
        Axis b = along == Axis.Z ? Axis.Y : Axis.Z;
        double[] a0 = shape(order, moves.from().get(a)[p]);
        double[] a1 = shape(order, moves.to().get(a)[p]);
        double[] b0 = shape(order, moves.from().get(b)[p]);
        double[] b1 = shape(order, moves.to().get(b)[p]);
        double[] before = shape(order, moves.from().get(along)[p]);
        double[] after = shape(order, moves.to().get(along)[p]);
        double left = 0;
        for (int k = 0; k < SIDE; k++) {
            left += moves.weights()[p] * (before[k] - after[k]);
            for (int i = 0; i < SIDE; i++) {
                for (int j = 0; j < SIDE; j++) {
                    flux[k * BOX.stride(along) + i * BOX.stride(a) + j * BOX.stride(b)] +=
                            left * ((a0[i] * b0[j] + a1[i] * b1[j]) / 3 + (a0[i] * b1[j] + a1[i] * b0[j]) / 6);
                }
            }
        }
    }

    private static double[] shape(int order, double position) {
        double[] weights = new double[order + 1];
        double[] nodes = new double[SIDE];
        System.arraycopy(weights, 0, nodes, Batches.shape(order, position, weights), weights.length);
        return nodes;
    }
}

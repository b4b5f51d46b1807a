package org.bendlight.fdtd.pic.deposit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.kernel.Batches;
import org.bendlight.fdtd.kernel.Stencils;
import org.bendlight.fdtd.kernel.Tiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dense batches of particles take the loops of a tile, which must give what single particles do. */
class TileTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "0.2, 9", "3.5, 2", "9, 30"})
    void batchDepositsAsItsParticlesDo(double length, double width) {
        Random random = new Random(1);
        Columns from = Columns.of(Deposition.BATCH, Space.TWO_D);
        Columns to = Columns.of(Deposition.BATCH, Space.TWO_D);
        for (Axis axis : from.axes()) {
            Arrays.setAll(from.get(axis), p -> 4.3 + (axis == Axis.Z ? length : width) * random.nextDouble());
            Arrays.setAll(
                    to.get(axis),
                    p -> from.get(axis)[p] + (axis == Axis.Z ? random.nextDouble() : 2 * random.nextDouble() - 1));
        }
        double[] weights = random.doubles(Deposition.BATCH).toArray();
        Box box = new Box(20, 1, 40);
        Deposition.Tool tool = new Esirkepov(new ShapeKeys(2, 0)).newTool();
        Columns together = Columns.of(box.size(), Space.TWO_D);
        tool.deposit(new Deposition.Moves(from, to, weights), Deposition.BATCH, box, together);
        Columns singly = Columns.of(box.size(), Space.TWO_D);
        for (int p = Deposition.BATCH - 1; p >= 0; p--) {
            tool.deposit(new Deposition.Moves(only(from, p), only(to, p), only(weights, p)), 1, box, singly);
        }
        assertArrayEquals(singly.z(), together.z(), 1e-12);
        assertArrayEquals(singly.x(), together.x(), 1e-12);
    }

    private static double[] only(double[] values, int particle) {
        return Arrays.copyOfRange(values, particle, particle + values.length);
    }

    private static Columns only(Columns columns, int particle) {
        return new Columns(only(columns.x(), particle), columns.y(), only(columns.z(), particle));
    }

    @Test
    void weightsAreTheQuadraticSpline() {
        double[] positions = new Random(2).doubles(Deposition.BATCH, 2, 8).toArray();
        double[] row = Tiles.rows(1)[0];
        Tiles.weights(positions, 5, row);
        double[] shape = new double[3];
        for (int p = 0; p < positions.length; p++) {
            int node = 5 - Batches.shape(2, positions[p], shape);
            assertEquals(node >= 0 && node < 3 ? shape[node] : 0, row[Stencils.LEAD + p], 1e-14);
        }
    }
}

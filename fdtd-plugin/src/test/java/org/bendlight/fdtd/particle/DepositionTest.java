package org.bendlight.fdtd.particle;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.kernel.Batches;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of every deposition, on random moves. */
class DepositionTest {
    private static final int COUNT = 203;

    static Stream<Arguments> depositions() {
        return IntStream.rangeClosed(1, 3)
                .mapToObj(order -> new ShapeKeys(order, 0))
                .flatMap(keys -> Stream.of(
                        new Esirkepov(keys),
                        new VillasenorBuneman(keys),
                        new Zigzag(keys),
                        new DirectDeposition(new DirectDeposition.Settings(keys, DirectDeposition.Method.BORIS))))
                .flatMap(scheme -> Stream.of(Space.values()).map(space -> Arguments.of(scheme, space)));
    }

    private static Deposition.Moves moves(Space space, double spread) {
        Random random = new Random(7);
        Deposition.Moves moves = new Deposition.Moves(
                Columns.of(Deposition.BATCH, space),
                Columns.of(Deposition.BATCH, space),
                random.doubles(Deposition.BATCH).toArray());
        for (Axis axis : moves.from().axes()) {
            // Some particles start on a knot, stand still, or move a whole cell.
            Arrays.setAll(moves.from().get(axis), p -> 5 + (p % 7 == 0 ? 0.5 * (p % 3) : spread * random.nextDouble()));
            Arrays.setAll(
                    moves.to().get(axis),
                    p -> moves.from().get(axis)[p] + (p % 5 == 0 ? p % 3 - 1 : 2 * random.nextDouble() - 1));
        }
        return moves;
    }

    /** ρ before − ρ after − div j. */
    private static double[] surplus(Deposition scheme, Deposition.Moves moves, Box box, Columns fluxes) {
        double[] nodes = new double[box.size()];
        NodeWeights weights = new NodeWeights(scheme.order());
        for (int p = 0; p < COUNT; p++) {
            weights.add(moves.from(), p, new Triple(0, 0, 0), moves.weights()[p], box, nodes);
            weights.add(moves.to(), p, new Triple(0, 0, 0), -moves.weights()[p], box, nodes);
        }
        for (Axis axis : fluxes.axes()) {
            Arrays.setAll(
                    nodes,
                    n -> nodes[n]
                            - fluxes.get(axis)[n]
                            + (n < box.stride(axis) ? 0 : fluxes.get(axis)[n - box.stride(axis)]));
        }
        return nodes;
    }

    /** Particles in few cells and in many take different loops. */
    @ParameterizedTest
    @MethodSource("depositions")
    void continuityHoldsToRoundOffAndTheCurrentIsTheMotion(Deposition scheme, Space space) {
        for (int spread : new int[] {3, 30}) {
            Box box = new Box(spread + 12, space == Space.TWO_D ? 1 : spread + 11, spread + 13);
            Deposition.Moves moves = moves(space, spread);
            Columns fluxes = Columns.of(box.size(), space);
            scheme.newTool().deposit(moves, COUNT, box, fluxes);
            for (Axis axis : fluxes.axes()) {
                assertEquals(
                        IntStream.range(0, COUNT)
                                .mapToDouble(p -> moves.weights()[p]
                                        * (moves.to().get(axis)[p]
                                                - moves.from().get(axis)[p]))
                                .sum(),
                        Arrays.stream(fluxes.get(axis)).sum(),
                        1e-11);
            }
            scheme.correction()
                    .ifPresent(correction ->
                            correction.correct(surplus(scheme, moves, box, fluxes), box, new Triple(2, 3, 1), fluxes));
            assertArrayEquals(new double[box.size()], surplus(scheme, moves, box, fluxes), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void splinesHaveTheirMoments(int order) {
        double[] weights = new double[4];
        int first = Batches.shape(order, 7.3, weights);
        DoubleUnaryOperator moment = power -> IntStream.rangeClosed(0, order)
                .mapToDouble(m -> weights[m] * Math.pow(first + m - 7.3, power))
                .sum();
        assertEquals(1, moment.applyAsDouble(0), 1e-14);
        assertEquals(0, moment.applyAsDouble(1), 1e-14);
        assertEquals(order == 1 ? 0.3 * 0.7 : (order + 1) / 12.0, moment.applyAsDouble(2), 1e-14);
    }
}

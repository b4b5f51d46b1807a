package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every {@link Deposition} must do. Extend it in a JUnit 5 test, and it checks the conservation of charge on random moves. */
public abstract class DepositionContract {
    private static final int COUNT = 203;

    /** The deposition. */
    protected abstract Deposition deposition();

    /** Particles in few cells and in many may take different loops. */
    @ParameterizedTest
    @CsvSource({"TWO_D, 3", "TWO_D, 30", "THREE_D, 3", "THREE_D, 30"})
    void continuityHoldsToRoundOffAndTheCurrentIsTheMotion(Space space, int spread) {
        Deposition scheme = deposition();
        Box box = new Box(spread + 12, space == Space.TWO_D ? 1 : spread + 11, spread + 13);
        Deposition.Moves moves = moves(space, spread);
        Columns fluxes = Columns.of(box.size(), space);
        scheme.newTool().deposit(moves, COUNT, box, fluxes);
        for (Axis axis : fluxes.axes()) {
            double[] from = moves.from().get(axis);
            double[] to = moves.to().get(axis);
            double motion = IntStream.range(0, COUNT)
                    .mapToDouble(p -> moves.weights()[p] * (to[p] - from[p]))
                    .sum();
            assertEquals(motion, Arrays.stream(fluxes.get(axis)).sum(), 1e-11);
        }
        scheme.correction()
                .ifPresent(correction -> correction.correct(
                        surplus(scheme.order(), moves, box, fluxes), box, new Triple(2, 3, 1), fluxes));
        assertArrayEquals(new double[box.size()], surplus(scheme.order(), moves, box, fluxes), 1e-12);
    }

    /** Some particles start on a knot, stand still, or move a whole cell. */
    private static Deposition.Moves moves(Space space, double spread) {
        Random random = new Random(7);
        Deposition.Moves moves = new Deposition.Moves(
                Columns.of(Deposition.BATCH, space),
                Columns.of(Deposition.BATCH, space),
                random.doubles(Deposition.BATCH).toArray());
        for (Axis axis : moves.from().axes()) {
            Arrays.setAll(moves.from().get(axis), p -> 5 + (p % 7 == 0 ? 0.5 * (p % 3) : spread * random.nextDouble()));
            Arrays.setAll(
                    moves.to().get(axis),
                    p -> moves.from().get(axis)[p] + (p % 5 == 0 ? p % 3 - 1 : 2 * random.nextDouble() - 1));
        }
        return moves;
    }

    /** ρ before − ρ after − div j. */
    private static double[] surplus(int order, Deposition.Moves moves, Box box, Columns fluxes) {
        double[] nodes = new double[box.size()];
        for (int p = 0; p < COUNT; p++) {
            spread(order, moves.from(), p, moves.weights()[p], box, nodes);
            spread(order, moves.to(), p, -moves.weights()[p], box, nodes);
        }
        for (Axis axis : fluxes.axes()) {
            double[] flux = fluxes.get(axis);
            int stride = box.stride(axis);
            Arrays.setAll(nodes, n -> nodes[n] - flux[n] + (n < stride ? 0 : flux[n - stride]));
        }
        return nodes;
    }

    /** Adds a particle to the four nodes around it along each axis. */
    private static void spread(int order, Columns places, int particle, double weight, Box box, double[] nodes) {
        List<Axis> axes = places.axes();
        for (int corner = 0; corner < 1 << (2 * axes.size()); corner++) {
            int index = 0;
            double share = weight;
            for (int a = 0; a < axes.size(); a++) {
                double place = places.get(axes.get(a))[particle];
                int node = (int) place - 1 + ((corner >> (2 * a)) & 3);
                index += node * box.stride(axes.get(a));
                share *= spline(order, node - place);
            }
            nodes[index] += share;
        }
    }

    /** The centred B-spline, by the recursion of Cox and de Boor. */
    private static double spline(int order, double x) {
        double halfSupport = (order + 1) / 2.0;
        return order == 1
                ? Math.max(0, 1 - Math.abs(x))
                : ((halfSupport + x) * spline(order - 1, x + 0.5) + (halfSupport - x) * spline(order - 1, x - 0.5))
                        / order;
    }
}

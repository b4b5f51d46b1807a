package org.bendlight.fdtd.poisson;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.result.Snapshot;
import org.bendlight.mesh.cut.CutCells;
import org.bendlight.mesh.cut.Outline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Poisson solvers against each other and against closed forms. */
class PoissonTest {
    private static Multigrid multigrid(Multigrid.Extrapolation extrapolation) {
        return new Multigrid(new Multigrid.Settings(extrapolation), RunContext.QUIET);
    }

    private static PoissonSolver.Problem pipe(Box box, double gamma) {
        Columns shares = Columns.of(box.planes() * box.columns(), Space.THREE_D);
        Arrays.fill(shares.x(), 1);
        Arrays.fill(shares.z(), 1);
        Arrays.setAll(shares.y(), n -> n % box.columns() % (box.columns() - 1) == 0 ? 0 : 1);
        return new PoissonSolver.Problem(box, new Triple(1, 1.5, 0.25 * gamma), shares);
    }

    private static double[] point(Box box) {
        double[] values = new double[box.size()];
        values[box.index(box.planes() / 2, box.rows() / 2, box.columns() / 3)] = 1;
        return values;
    }

    @ParameterizedTest
    @CsvSource({"1, 10, 100", "1, 10000, 100", "1, 10000, 1600", "21, 10, 40", "21, 10000, 40", "81, 10000, 160"})
    void multigridMatchesTheSineTransformInFewIterationsAtAnyGamma(int rows, double gamma, int columns) {
        Box box = new Box(gamma < 100 ? 300 : 12, rows, columns);
        double[] expected = point(box);
        double[] found = point(box);
        new SineTransform(RunContext.QUIET).solve(pipe(box, gamma), expected);
        int iterations = multigrid(Multigrid.Extrapolation.LINEAR).solve(pipe(box, gamma), found);
        assertArrayEquals(expected, found, 1e-6 * Arrays.stream(expected).max().orElseThrow());
        assertTrue(iterations <= 30, iterations + " iterations");
    }

    /** On the square lattice, the potential falls by ¼ to a neighbour and by 1/π to a diagonal one. On the cubic one it is Watson's integral. */
    @Test
    void greenFunctionIsTheLattices() {
        for (Box box : List.of(new Box(9, 1, 12), new Box(9, 7, 12))) {
            double[] values = point(box);
            int centre = box.index(4, box.rows() / 2, 4);
            new GreenFunction(RunContext.QUIET)
                    .solve(new PoissonSolver.Problem(box, new Triple(1, 1, 1), Columns.of(0, Space.TWO_D)), values);
            assertEquals(box.rows() == 1 ? 0.25 : 1.0 / 6, values[centre] - values[centre + 1], 1e-9);
            assertEquals(
                    box.rows() == 1 ? 1 / Math.PI : 1.516386059152 / 6,
                    values[centre] - (box.rows() == 1 ? values[centre + 1 + box.columns()] : 0),
                    1e-9);
        }
    }

    /** The largest error for a uniform charge in a circle of radius 1, whose potential is (1 − r²)/4. */
    private static double errorInACircle(Multigrid.Extrapolation extrapolation, int cells) {
        Snapshot.Axis axis = new Snapshot.Axis(-1.13, 2.3 / cells, cells + 1);
        GridWall.Shares cut = CutCells.of(Outline.circle(1), axis, axis);
        Function<FieldComponent, double[]> flat = field ->
                Arrays.stream(cut.of(field)).flatMapToDouble(Arrays::stream).toArray();
        Box box = new Box(cells + 1, 1, cells + 1);
        double[] inside = flat.apply(FieldComponent.EY);
        double[] values = inside.clone();
        multigrid(extrapolation)
                .solve(
                        new PoissonSolver.Problem(
                                box,
                                new Triple(axis.spacing(), 1, axis.spacing()),
                                new Columns(flat.apply(FieldComponent.EX), inside, flat.apply(FieldComponent.EZ))),
                        values);
        return IntStream.range(0, values.length)
                .filter(n -> inside[n] > 0)
                .mapToDouble(n -> Math.abs(values[n]
                        - (1
                                        - Math.pow(axis.first() + box.along(Axis.X, n) * axis.spacing(), 2)
                                        - Math.pow(axis.first() + box.along(Axis.Z, n) * axis.spacing(), 2))
                                / 4))
                .max()
                .orElseThrow();
    }

    @Test
    void extrapolationsConvergeAtTheirOrders() {
        assertEquals(
                1,
                Math.log(errorInACircle(Multigrid.Extrapolation.CONSTANT, 32)
                                / errorInACircle(Multigrid.Extrapolation.CONSTANT, 128))
                        / Math.log(4),
                0.2);
        assertEquals(
                2,
                Math.log(errorInACircle(Multigrid.Extrapolation.LINEAR, 32)
                                / errorInACircle(Multigrid.Extrapolation.LINEAR, 128))
                        / Math.log(4),
                0.2);
        assertEquals(0, errorInACircle(Multigrid.Extrapolation.QUADRATIC, 32), 1e-9);
    }
}

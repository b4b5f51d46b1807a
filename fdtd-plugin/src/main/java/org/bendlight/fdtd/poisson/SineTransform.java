package org.bendlight.fdtd.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.PoissonSolver.Surroundings;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Sine transforms across a rectangular pipe, and along it the exact solution of each mode's difference equation. A mode of the
 * transverse wavenumber κ falls by r = exp(−2·asinh(κΔz/2)) per cell on both sides of a charge, and so leaves through the open ends.
 *
 * <p>Source: Hockney, J. ACM 12, 95 (1965).
 */
public final class SineTransform implements SlabSolver {
    private final RunContext context;

    public SineTransform(RunContext context) {
        this.context = context;
    }

    @Override
    public boolean suits(Surroundings surroundings) {
        return surroundings == Surroundings.PIPE;
    }

    @Override
    public int workspace() {
        return 0;
    }

    @Override
    public int solve(Problem problem, Slabs planes, double[] values) {
        Box box = problem.nodes();
        Box own = new Box(planes.own().size(), box.rows(), box.columns());
        Span lines = planes.lines(box.stride(Axis.Z)).own();
        transform(values, own);
        Box modes = new Box(box.planes(), 1, lines.size());
        planes.alongLines(
                values,
                box.stride(Axis.Z),
                1,
                whole -> Transforms.along(
                        context, Axis.Z, whole, modes, 1, 0, first -> solveFrom(lines.from() + first, problem)));
        transform(values, own);
        return 0;
    }

    /** Solves one mode after the other along z, starting with the one of this number. */
    private static Consumer<double[]> solveFrom(int first, Problem problem) {
        Box box = problem.nodes();
        Triple spacing = problem.spacing();
        int[] line = {first};
        return mode -> {
            int i = line[0] % box.columns();
            int j = line[0]++ / box.columns();
            if (i == 0 || i == box.columns() - 1 || (box.rows() > 1 && (j == 0 || j == box.rows() - 1))) {
                Arrays.fill(mode, 0);
            } else {
                double alongX = Transforms.eigenvalue(Math.PI * i / (box.columns() - 1), spacing.x());
                double alongY =
                        box.rows() == 1 ? 0 : Transforms.eigenvalue(Math.PI * j / (box.rows() - 1), spacing.y());
                decay(mode, spacing.z(), alongX + alongY);
            }
        };
    }

    private static void decay(double[] mode, double spacing, double squared) {
        double r = Transforms.decayPerCell(Math.sqrt(squared), spacing);
        double scale = spacing * spacing * r / (1 - r * r);
        double[] source = mode.clone();
        for (int k = 1; k < mode.length; k++) {
            mode[k] += r * mode[k - 1];
        }
        double above = 0;
        for (int k = mode.length - 1; k >= 0; k--) {
            mode[k] = scale * (mode[k] + above);
            above = r * (above + source[k]);
        }
    }

    private void transform(double[] values, Box box) {
        for (Axis axis : box.rows() == 1 ? List.of(Axis.X) : List.of(Axis.X, Axis.Y)) {
            Transforms.along(context, axis, values, box, 1, 1, first -> sines(box.count(axis) - 1));
        }
    }

    /** The orthonormal sine transform of the first kind, which is its own inverse, as the FFT of an odd extension. It serves one thread. */
    private static Consumer<double[]> sines(int cells) {
        DoubleFFT_1D fft = new DoubleFFT_1D(2L * cells);
        double[] odd = new double[2 * cells];
        return line -> {
            Arrays.setAll(odd, i -> i % cells == 0 ? 0 : i < cells ? line[i - 1] : -line[2 * cells - i - 1]);
            fft.realForward(odd);
            Arrays.setAll(line, m -> -odd[2 * m + 3] / Math.sqrt(2.0 * cells));
        };
    }
}

package org.bendlight.fdtd.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.grid.Triple;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Hockney's convolution on a doubled grid. The Green function is the lattice's own, G = ∫₀^∞ Π exp(−2t/Δ²)·Iₙ(2t/Δ²) dt over the
 * axes, so the field obeys the grid's Gauss law exactly, at any stretch. With 1/r it would leave charge behind.
 */
public final class GreenFunction implements PoissonSolver {
    private static final double LOG_STEP = 0.4;
    private static final double E_FOLDS = 24;

    /** From this argument on, the asymptotic form of Iₙ is exact to 1e-12. */
    private static final double LARGE = 1e6;

    @Override
    public boolean suits(Surroundings surroundings) {
        return surroundings == Surroundings.OPEN;
    }

    @Override
    public int workspace() {
        return 33;
    }

    @Override
    public int solve(Problem problem, double[] values) {
        Box box = problem.nodes();
        Box doubled = new Box(2 * box.planes(), box.rows() == 1 ? 1 : 2 * box.rows(), 2 * box.columns());
        double[] green = green(box, problem.spacing());
        double[] kernel = new double[2 * doubled.size()];
        double[] field = new double[kernel.length];
        IntBinaryOperator mirrored = (index, count) -> Math.min(count - 1, Math.min(index, 2 * count - index));
        for (int n = 0; n < doubled.size(); n++) {
            kernel[2 * n] = green[
                    box.index(
                            mirrored.applyAsInt(doubled.along(Axis.Z, n), box.planes()),
                            mirrored.applyAsInt(doubled.along(Axis.Y, n), box.rows()),
                            mirrored.applyAsInt(doubled.along(Axis.X, n), box.columns()))];
        }
        IntUnaryOperator place =
                n -> 2 * doubled.index(box.along(Axis.Z, n), box.along(Axis.Y, n), box.along(Axis.X, n));
        IntStream.range(0, box.size()).forEach(n -> field[place.applyAsInt(n)] = values[n]);
        transform(kernel, doubled, true);
        transform(field, doubled, true);
        Arrays.setAll(field, n -> field[n] * kernel[n - n % 2]);
        transform(field, doubled, false);
        Arrays.setAll(values, n -> field[place.applyAsInt(n)]);
        return 0;
    }

    private static void transform(double[] values, Box box, boolean forwards) {
        for (Axis axis : Axis.values()) {
            DoubleFFT_1D fft = new DoubleFFT_1D(box.count(axis));
            Transforms.along(
                    axis, values, box, 2, 0, forwards ? fft::complexForward : line -> fft.complexInverse(line, true));
        }
    }

    /** Less its value at the origin in two dimensions, where the integral diverges. */
    private static double[] green(Box box, Triple spacing) {
        boolean flat = box.rows() == 1;
        List<Axis> axes = flat ? List.of(Axis.Z, Axis.X) : List.of(Axis.values());
        double least = axes.stream().mapToDouble(spacing::get).min().orElseThrow();
        double most = axes.stream()
                .mapToDouble(axis -> spacing.get(axis) * box.count(axis))
                .max()
                .orElseThrow();
        double[] green = new double[box.size()];
        for (double log = 2 * Math.log(least) - E_FOLDS - 4;
                log < 2 * Math.log(most) + (flat ? 1 : 2) * E_FOLDS;
                log += LOG_STEP) {
            double t = Math.exp(log);
            double[] z = bessel(2 * t / Math.pow(spacing.z(), 2), box.planes());
            double[] y = flat ? new double[] {1} : bessel(2 * t / Math.pow(spacing.y(), 2), box.rows());
            double[] x = bessel(2 * t / Math.pow(spacing.x(), 2), box.columns());
            double origin = flat ? z[0] * x[0] : 0;
            for (int line = 0; line < box.planes() * box.rows(); line++) {
                double across = z[line / box.rows()] * y[line % box.rows()];
                for (int i = 0; i < x.length; i++) {
                    green[line * x.length + i] += LOG_STEP * t * (across * x[i] - origin);
                }
            }
        }
        return green;
    }

    /** exp(−x)·Iₙ(x), by the continued fraction for their ratios and their sum of 1. */
    private static double[] bessel(double x, int count) {
        if (x > LARGE) {
            return IntStream.range(0, count)
                    .mapToDouble(n -> {
                        double u = (double) n * n / x;
                        return Math.exp(-u / 2) / Math.sqrt(2 * Math.PI * x) * (1 + (3 - 6 * u + u * u) / (24 * x));
                    })
                    .toArray();
        }
        double[] values = new double[count + 20 + (int) (9 * Math.sqrt(x))];
        for (int n = values.length - 2; n > 0; n--) {
            values[n] = 1 / (2 * n / x + values[n + 1]);
        }
        values[0] = 1;
        double sum = 1;
        for (int n = 1; n < values.length; n++) {
            values[n] *= values[n - 1];
            sum += 2 * values[n];
        }
        double total = sum;
        return Arrays.stream(values, 0, count).map(value -> value / total).toArray();
    }
}

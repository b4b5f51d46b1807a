package org.bendlight.fdtd.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Hockney's convolution on a doubled grid. The Green function is the lattice's own, G = ∫₀^∞ Π exp(−2t/Δ²)·Iₙ(2t/Δ²) dt over the
 * axes, so the field obeys the grid's Gauss law exactly, at any stretch. With 1/r it would leave charge behind.
 *
 * <p>Source: Hockney and Eastwood, Computer Simulation Using Particles (1988), chapter 6.
 */
public final class GreenFunction implements SlabSolver {
    private static final double LOG_STEP = 0.4;
    private static final double E_FOLDS = 24;

    /** A transverse wave has the complex amplitude of the charge, and the real one of the Green function. */
    private static final int PARTS = 3;

    /** From this argument on, the asymptotic form of Iₙ is exact to 1e-12. */
    private static final double LARGE = 1e6;

    @Override
    public boolean suits(Surroundings surroundings) {
        return surroundings == Surroundings.OPEN;
    }

    @Override
    public int workspace() {
        return 25;
    }

    @Override
    public int solve(Problem problem, Slabs planes, double[] values) {
        Box box = problem.nodes();
        Box own = new Box(planes.own().size(), box.rows(), box.columns());
        Box plane = new Box(1, box.rows() == 1 ? 1 : 2 * box.rows(), 2 * box.columns());
        double[] green = green(box, planes.own(), problem.spacing());
        double[] spectra = new double[Math.multiplyExact(PARTS * plane.size(), own.planes())];
        double[] field = new double[2 * plane.size()];
        double[] kernel = new double[field.length];
        for (int k = 0; k < own.planes(); k++) {
            for (int n = 0; n < plane.size(); n++) {
                int j = n / plane.columns();
                int i = n % plane.columns();
                field[2 * n] = j < box.rows() && i < box.columns() ? values[own.index(k, j, i)] : 0;
                kernel[2 * n] = green[own.index(k, mirrored(j, box.rows()), mirrored(i, box.columns()))];
                field[2 * n + 1] = 0;
                kernel[2 * n + 1] = 0;
            }
            transform(field, plane, true);
            transform(kernel, plane, true);
            for (int n = 0, at = PARTS * k * plane.size(); n < plane.size(); n++, at += PARTS) {
                System.arraycopy(field, 2 * n, spectra, at, 2);
                spectra[at + 2] = kernel[2 * n];
            }
        }
        planes.alongLines(spectra, plane.size(), PARTS, lines -> convolve(lines, box.planes()));
        for (int k = 0; k < own.planes(); k++) {
            for (int n = 0; n < plane.size(); n++) {
                System.arraycopy(spectra, PARTS * (k * plane.size() + n), field, 2 * n, 2);
            }
            transform(field, plane, false);
            for (int n = 0; n < own.stride(Axis.Z); n++) {
                values[own.index(k, 0, n)] = field[2 * plane.index(0, n / box.columns(), n % box.columns())];
            }
        }
        return 0;
    }

    private static int mirrored(int index, int count) {
        return Math.min(count - 1, Math.min(index, 2 * count - index));
    }

    /** The convolution along z, for each transverse wave. */
    private static void convolve(double[] lines, int planes) {
        int stride = lines.length / planes;
        DoubleFFT_1D fft = new DoubleFFT_1D(2L * planes);
        double[] field = new double[4 * planes];
        double[] kernel = new double[field.length];
        for (int line = 0; line < stride; line += PARTS) {
            int first = line;
            Arrays.setAll(field, n -> n / 2 < planes ? lines[first + n / 2 * stride + n % 2] : 0);
            Arrays.setAll(kernel, n -> n % 2 == 0 ? lines[first + mirrored(n / 2, planes) * stride + 2] : 0);
            fft.complexForward(field);
            fft.complexForward(kernel);
            Arrays.setAll(field, n -> field[n] * kernel[n - n % 2]);
            fft.complexInverse(field, true);
            for (int k = 0; k < planes; k++) {
                System.arraycopy(field, 2 * k, lines, first + k * stride, 2);
            }
        }
    }

    /** Across z. */
    private static void transform(double[] values, Box box, boolean forwards) {
        for (Axis axis : List.of(Axis.X, Axis.Y)) {
            DoubleFFT_1D fft = new DoubleFFT_1D(box.count(axis));
            Transforms.along(
                    axis, values, box, 2, 0, forwards ? fft::complexForward : line -> fft.complexInverse(line, true));
        }
    }

    /** Less its value at the origin in two dimensions, where the integral diverges. */
    private static double[] green(Box box, Span planes, Triple spacing) {
        boolean flat = box.rows() == 1;
        List<Axis> axes = flat ? List.of(Axis.Z, Axis.X) : List.of(Axis.values());
        double least = axes.stream().mapToDouble(spacing::get).min().orElseThrow();
        double most = axes.stream()
                .mapToDouble(axis -> spacing.get(axis) * box.count(axis))
                .max()
                .orElseThrow();
        double[] green = new double[planes.size() * box.stride(Axis.Z)];
        for (double log = 2 * Math.log(least) - E_FOLDS - 4;
                log < 2 * Math.log(most) + (flat ? 1 : 2) * E_FOLDS;
                log += LOG_STEP) {
            double t = Math.exp(log);
            double[] z = bessel(2 * t / Math.pow(spacing.z(), 2), box.planes());
            double[] y = flat ? new double[] {1} : bessel(2 * t / Math.pow(spacing.y(), 2), box.rows());
            double[] x = bessel(2 * t / Math.pow(spacing.x(), 2), box.columns());
            double origin = flat ? z[0] * x[0] : 0;
            for (int line = 0; line < planes.size() * box.rows(); line++) {
                double across = z[planes.from() + line / box.rows()] * y[line % box.rows()];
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

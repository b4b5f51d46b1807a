package org.bendlight.fdtd.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Stretches;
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

    private final RunContext context;

    public GreenFunction(RunContext context) {
        this.context = context;
    }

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
        Stretches.onAllThreads(context, own.planes(), some -> {
            Consumer<double[]> transform = acrossZ(plane, true);
            double[] field = new double[2 * plane.size()];
            for (int k = some.from(); k < some.to(); k++) {
                int first = PARTS * k * plane.size();
                pad(values, own, k, plane, field);
                transform.accept(field);
                for (int n = 0; n < plane.size(); n++) {
                    System.arraycopy(field, 2 * n, spectra, first + PARTS * n, 2);
                }
                mirror(green, own, k, plane, field);
                transform.accept(field);
                for (int n = 0; n < plane.size(); n++) {
                    spectra[first + PARTS * n + 2] = field[2 * n];
                }
            }
        });
        planes.alongLines(
                spectra,
                plane.size(),
                PARTS,
                lines -> Stretches.onAllThreads(
                        context, lines.length / box.planes() / PARTS, waves -> convolve(lines, box.planes(), waves)));
        Stretches.onAllThreads(context, own.planes(), some -> {
            Consumer<double[]> transform = acrossZ(plane, false);
            double[] field = new double[2 * plane.size()];
            for (int k = some.from(); k < some.to(); k++) {
                for (int n = 0; n < plane.size(); n++) {
                    System.arraycopy(spectra, PARTS * (k * plane.size() + n), field, 2 * n, 2);
                }
                transform.accept(field);
                for (int n = 0; n < own.stride(Axis.Z); n++) {
                    values[own.index(k, 0, n)] = field[2 * plane.index(0, n / box.columns(), n % box.columns())];
                }
            }
        });
        return 0;
    }

    /** Fills a doubled plane of complex numbers with the plane k of a box, and with zeros beyond it. */
    private static void pad(double[] values, Box box, int k, Box plane, double[] doubled) {
        Arrays.fill(doubled, 0);
        for (int j = 0; j < box.rows(); j++) {
            for (int i = 0; i < box.columns(); i++) {
                doubled[2 * plane.index(0, j, i)] = values[box.index(k, j, i)];
            }
        }
    }

    /** The same with the plane's mirror images beyond it. */
    private static void mirror(double[] values, Box box, int k, Box plane, double[] doubled) {
        Arrays.fill(doubled, 0);
        for (int j = 0; j < plane.rows(); j++) {
            for (int i = 0; i < plane.columns(); i++) {
                doubled[2 * plane.index(0, j, i)] =
                        values[box.index(k, mirrored(j, box.rows()), mirrored(i, box.columns()))];
            }
        }
    }

    private static int mirrored(int index, int count) {
        return Math.min(count - 1, Math.min(index, 2 * count - index));
    }

    /** The convolution along z, for some transverse waves. */
    private static void convolve(double[] lines, int planes, Span waves) {
        int stride = lines.length / planes;
        DoubleFFT_1D fft = new DoubleFFT_1D(2L * planes);
        double[] field = new double[4 * planes];
        double[] kernel = new double[field.length];
        for (int wave = waves.from(); wave < waves.to(); wave++) {
            int first = PARTS * wave;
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

    /** The Fourier transform of a plane. It serves one thread. */
    private static Consumer<double[]> acrossZ(Box plane, boolean forwards) {
        Function<Axis, Consumer<double[]>> along = axis -> {
            DoubleFFT_1D fft = new DoubleFFT_1D(plane.count(axis));
            Consumer<double[]> change = forwards ? fft::complexForward : line -> fft.complexInverse(line, true);
            return values -> Transforms.along(axis, values, plane, 2, 0, change);
        };
        return plane.rows() == 1 ? along.apply(Axis.X) : along.apply(Axis.X).andThen(along.apply(Axis.Y));
    }

    /** One point of the integral over log t: its weight, and its factors at each distance along the axes. */
    private record Sample(double weight, double[] z, double[] y, double[] x) {
        static Sample at(double t, Box box, Triple spacing) {
            Function<Axis, double[]> along = axis -> bessel(2 * t / Math.pow(spacing.get(axis), 2), box.count(axis));
            return new Sample(
                    LOG_STEP * t,
                    along.apply(Axis.Z),
                    box.rows() == 1 ? new double[] {1} : along.apply(Axis.Y),
                    along.apply(Axis.X));
        }

        /** Adds its part to the line along x of a plane and a row, which starts at {@code first}. */
        void addTo(double[] green, int first, int plane, int row) {
            double origin = y.length == 1 ? z[0] * x[0] : 0;
            double across = z[plane] * y[row];
            for (int i = 0; i < x.length; i++) {
                green[first + i] += weight * (across * x[i] - origin);
            }
        }
    }

    /** Less its value at the origin in two dimensions, where the integral diverges. */
    private double[] green(Box box, Span planes, Triple spacing) {
        boolean flat = box.rows() == 1;
        List<Axis> axes = flat ? List.of(Axis.Z, Axis.X) : List.of(Axis.values());
        double least = axes.stream().mapToDouble(spacing::get).min().orElseThrow();
        double most = axes.stream()
                .mapToDouble(axis -> spacing.get(axis) * box.count(axis))
                .max()
                .orElseThrow();
        double start = 2 * Math.log(least) - E_FOLDS - 4;
        double end = 2 * Math.log(most) + (flat ? 1 : 2) * E_FOLDS;
        Sample[] samples = new Sample[(int) Math.ceil((end - start) / LOG_STEP)];
        context.inParallel(samples.length, n -> samples[n] = Sample.at(Math.exp(start + n * LOG_STEP), box, spacing));
        double[] green = new double[planes.size() * box.stride(Axis.Z)];
        Stretches.onAllThreads(context, planes.size() * box.rows(), lines -> {
            for (int line = lines.from(); line < lines.to(); line++) {
                for (Sample sample : samples) {
                    sample.addTo(green, line * box.columns(), planes.from() + line / box.rows(), line % box.rows());
                }
            }
        });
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

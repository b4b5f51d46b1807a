package org.bendlight.lw.csr1d;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Orbit;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.quadrature.GaussPanels;
import org.bendlight.lw.quadrature.Refinement;
import org.hipparchus.util.MathArrays;

/** The 1D model for a bunch that keeps its shape, refined until it meets the tolerance. */
final class RigidBunch {
    static final int LEVELS = 7;

    private static final int MAX_PANELS = 20_000;
    private static final GaussPanels ALONG = new GaussPanels(4);

    /** A stretch of the beamline, its part of a result, and by how much halving last changed that. */
    private record Stretch(double from, double to, double[] values, double error) {}

    private final DoubleFunction<LineModel> model;
    private final List<Orbit.Arc> arcs;
    private final double length;
    private final double curvature;
    private final RealFft fft = new RealFft();
    private final LineDensity density;
    private final double tolerance;
    private final RunContext context;

    /** The finest structure of the bunch. */
    private final double detail;

    /** The model may depend on s. */
    RigidBunch(
            DoubleFunction<LineModel> model, Orbit orbit, LineDensity density, double tolerance, RunContext context) {
        this.model = model;
        this.density = density;
        this.tolerance = tolerance;
        this.context = context;
        arcs = orbit.arcs().subList(0, orbit.arcs().size() - 1);
        length = orbit.arcs().get(arcs.size()).start();
        curvature = arcs.stream().mapToDouble(Orbit.Arc::curvature).max().orElse(0);
        detail = density.parts().stream()
                .mapToDouble(part -> detail(part.shape()))
                .min()
                .orElseThrow();
    }

    /** The rms width of a Gaussian with the same bandwidth. A horn with little charge shows only far down in the spectrum, yet its wake is strong. */
    private static double detail(LineDensity shape) {
        DoubleUnaryOperator width = share -> Math.sqrt(-2 * Math.log(share)) / shape.bandwidth(share);
        return Math.min(width.applyAsDouble(1e-3), 2 * width.applyAsDouble(1e-5));
    }

    /** How many times its finest structure fits into the bunch. */
    double structure() {
        return density.parts().stream()
                .mapToDouble(part -> 2 * part.shape().extent(1e-13) / detail(part.shape()))
                .sum();
    }

    /** Cells in that width. */
    private static double cells(int level) {
        return 4 * Math.pow(1.6, level);
    }

    /** The memory for witnesses at these positions, on one thread. Those that are far from the rest get a grid of their own. */
    double bytes(double[] z) {
        return density.parts().stream()
                .mapToDouble(part -> {
                    double extent = part.shape().extent(1e-13);
                    return 10
                            * 8
                            * 2
                            * (Math.min(Convergence.peak(z), z.length * extent) + extent)
                            * cells(LEVELS - 1)
                            / detail(part.shape());
                })
                .map(bytes -> Math.min(bytes, 0x1p28))
                .max()
                .orElseThrow();
    }

    private static LineCharge sampled(LineDensity.Part part, int level) {
        LineDensity shape = part.shape();
        double spacing = detail(shape) / cells(level);
        int reach = (int) Math.ceil(shape.extent(1e-13) / spacing);
        double first = part.centre() - reach * spacing;
        return new LineCharge(
                first,
                spacing,
                IntStream.rangeClosed(-reach, reach)
                        .mapToDouble(i -> part.weight() * shape.at(i * spacing))
                        .toArray(),
                IntStream.rangeClosed(-reach, reach)
                        .mapToDouble(i -> part.weight() * shape.slope(i * spacing))
                        .toArray(),
                first,
                first + 2 * reach * spacing,
                detail(shape));
    }

    /** E per coulomb at the positions z, as a function of s. */
    private DoubleFunction<double[]> field(double[] z, int level) {
        List<LineCharge> clumps =
                density.parts().stream().map(part -> sampled(part, level)).toList();
        LineModel.Resolution resolution =
                new LineModel.Resolution(new GaussPanels(4 + level), 2 * cells(level), 8 + 4 * level);
        int points = clumps.stream().mapToInt(LineCharge::points).sum();
        return s -> {
            context.countSteps(points, 1);
            return new LineField(clumps, model.apply(s).at(s, resolution), fft).at(z);
        };
    }

    /** A millionth of the steady field in the tightest bend. Results below that are judged against it. */
    private double faint() {
        return 1e-6 * Constants.COULOMB * Math.cbrt(Math.pow(curvature / Math.pow(density.rms(), 2), 2));
    }

    /** dE/ds in eV/m, for a bunch of this charge. */
    Estimate rate(double s, double[] z, double charge) {
        return Refinement.converge(
                        level -> new double[][] {
                            Arrays.stream(field(z, level).apply(s))
                                    .map(value -> charge * value)
                                    .toArray()
                        },
                        LEVELS,
                        1,
                        tolerance,
                        charge * faint())
                .get(0);
    }

    /** A linear function of the wake in V/C, from at most so many levels. {@code onField} hears of each field that is computed. */
    Estimate wake(double[] z, UnaryOperator<double[]> transform, int levels, Runnable onField) {
        double[] quadrature = new double[1];
        double floor = Convergence.peak(transform.apply(Arrays.stream(z)
                .map(position -> faint() * length * density.at(position) * detail)
                .toArray()));
        Estimate estimate = Refinement.converge(
                        level -> {
                            DoubleFunction<double[]> field = field(z, level);
                            List<Stretch> stretches = refine(
                                    s -> {
                                        onField.run();
                                        return field.apply(s);
                                    },
                                    faint() * length,
                                    level == 0);
                            double[] wake = total(stretches);
                            quadrature[0] = stretches.stream()
                                            .mapToDouble(Stretch::error)
                                            .sum()
                                    / Math.max(Double.MIN_NORMAL, Math.max(Convergence.peak(wake), faint() * length));
                            return new double[][] {transform.apply(wake)};
                        },
                        levels,
                        1,
                        tolerance / 2,
                        floor)
                .get(0);
        double added = quadrature[0] * Convergence.peak(estimate.values());
        return new Estimate(
                estimate.values(),
                Arrays.stream(estimate.errors()).map(error -> error + added).toArray(),
                estimate.share() + quadrature[0]);
    }

    /** Starts from stretches that double in length from each magnet end, and halves those that err most. A {@code rough} field jumps along s with the number of images, and halving soon gives up on that. */
    private List<Stretch> refine(DoubleFunction<double[]> field, double floor, boolean rough) {
        double shortest = Math.min(length, LineModel.overtakingLength(detail, curvature) / 8);
        List<double[]> ends = new ArrayList<>();
        for (Orbit.Arc arc : arcs) {
            for (double done = 0; done < arc.length(); done = 2 * done + shortest) {
                ends.add(new double[] {arc.start() + done, arc.start() + Math.min(arc.length(), 2 * done + shortest)});
            }
        }
        Stretch[] start = new Stretch[ends.size()];
        context.inParallel(
                start.length,
                i -> start[i] = new Stretch(
                        ends.get(i)[0],
                        ends.get(i)[1],
                        integrate(field, ends.get(i)[0], ends.get(i)[1]),
                        Double.POSITIVE_INFINITY));
        List<Stretch> stretches = List.of(start);
        while (true) {
            double allowed = tolerance / 4 * Math.max(floor, Convergence.peak(total(stretches)));
            if (stretches.size() > (rough ? Math.min(MAX_PANELS, 16 * start.length) : MAX_PANELS)
                    || stretches.stream().mapToDouble(Stretch::error).sum() <= allowed) {
                return stretches;
            }
            List<Stretch> current = stretches;
            Stretch[][] next = new Stretch[current.size()][];
            context.inParallel(
                    next.length,
                    i -> next[i] = current.get(i).error() > allowed / next.length
                            ? halve(field, current.get(i))
                            : new Stretch[] {current.get(i)});
            stretches = Arrays.stream(next).flatMap(Arrays::stream).toList();
        }
    }

    private static Stretch[] halve(DoubleFunction<double[]> field, Stretch whole) {
        double middle = (whole.from() + whole.to()) / 2;
        double[] first = integrate(field, whole.from(), middle);
        double[] second = integrate(field, middle, whole.to());
        double error = IntStream.range(0, first.length)
                        .mapToDouble(i -> Math.abs(first[i] + second[i] - whole.values()[i]))
                        .max()
                        .orElse(0)
                / 2;
        return new Stretch[] {
            new Stretch(whole.from(), middle, first, error), new Stretch(middle, whole.to(), second, error)
        };
    }

    private static double[] integrate(DoubleFunction<double[]> field, double from, double to) {
        List<double[]> terms = new ArrayList<>();
        ALONG.integrate(
                from,
                to,
                (s, step) -> terms.add(Arrays.stream(field.apply(s))
                        .map(value -> -step * value)
                        .toArray()));
        return sum(terms);
    }

    private static double[] total(List<Stretch> stretches) {
        return sum(stretches.stream().map(Stretch::values).toList());
    }

    private static double[] sum(List<double[]> terms) {
        return terms.stream().reduce(new double[terms.get(0).length], MathArrays::ebeAdd);
    }
}

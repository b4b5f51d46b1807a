package org.bendlight.lw.csr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.lw.numeric.Lagrange;
import org.bendlight.lw.numeric.Levels;
import org.bendlight.lw.numeric.Panels;

/** The 1D model for a bunch that keeps its shape, refined until it meets the tolerance. */
final class RigidBunch {
    private static final int LEVELS = 7;
    private static final int MAX_PANELS = 20_000;
    private static final Panels ALONG = new Panels(4);

    /** A stretch of the beamline, its part of a result, and by how much halving last changed that. */
    private record Stretch(double from, double to, double[] values, double error) {}

    private final LineModel model;
    private final Beamline beamline;
    private final LineDensity density;
    private final double tolerance;
    private final RunContext context;

    /** The rms width of a Gaussian with the same bandwidth. */
    private final double detail;

    RigidBunch(LineModel model, Beamline beamline, LineDensity density, double tolerance, RunContext context) {
        this.model = model;
        this.beamline = beamline;
        this.density = density;
        this.tolerance = tolerance;
        this.context = context;
        detail = Math.sqrt(-2 * Math.log(1e-3)) / density.bandwidth(1e-3);
    }

    private double spacing(int level) {
        return detail / (4 * Math.pow(1.6, level));
    }

    /** The memory for witnesses at these positions, on one thread. */
    double bytes(double[] z) {
        return 5 * 8 * 2 * (Levels.peak(z) + density.extent(1e-13)) / spacing(LEVELS - 1);
    }

    /** E per coulomb at the positions z, as a function of s. */
    private DoubleFunction<double[]> field(double[] z, int level) {
        LineCharge charge = LineCharge.of(density, spacing(level));
        LineModel.Resolution resolution = new LineModel.Resolution(new Panels(4 + level), 2 * detail, 8 + 4 * level);
        DoubleSummaryStatistics range = Arrays.stream(z).summaryStatistics();
        int first = (int) Math.floor(range.getMin() / charge.spacing()) - Lagrange.MARGIN;
        int count = (int) Math.ceil(range.getMax() / charge.spacing()) + Lagrange.MARGIN + 1 - first;
        return s -> {
            double[] field = model.field(s, charge, first, count, resolution);
            return Arrays.stream(z)
                    .map(position -> Lagrange.interpolate(field, position / charge.spacing() - first))
                    .toArray();
        };
    }

    /** A millionth of the steady field in the tightest bend. Results below that are judged against it. */
    private double faint() {
        return 1e-6
                * Constants.COULOMB
                * Math.cbrt(Math.pow(beamline.largestCurvature() / Math.pow(density.rms(), 2), 2));
    }

    /** dE/ds in eV/m, for a bunch of this charge. */
    Estimate rate(double s, double[] z, double charge) {
        return Levels.converge(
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

    /** A linear function of the wake in V/C. */
    Estimate wake(double[] z, UnaryOperator<double[]> transform) {
        double[] quadrature = new double[1];
        double floor = Levels.peak(transform.apply(Arrays.stream(z)
                .map(position -> faint() * beamline.finiteLength() * density.at(position) * detail)
                .toArray()));
        Estimate estimate = Levels.converge(
                        level -> {
                            DoubleFunction<double[]> field = field(z, level);
                            List<Stretch> stretches = refine(field, faint() * beamline.finiteLength());
                            double[] wake = total(stretches);
                            quadrature[0] = stretches.stream()
                                            .mapToDouble(Stretch::error)
                                            .sum()
                                    / Math.max(
                                            Double.MIN_NORMAL,
                                            Math.max(Levels.peak(wake), faint() * beamline.finiteLength()));
                            return new double[][] {transform.apply(wake)};
                        },
                        LEVELS,
                        1,
                        tolerance / 2,
                        floor)
                .get(0);
        double added = quadrature[0] * Levels.peak(estimate.values());
        return new Estimate(
                estimate.values(),
                Arrays.stream(estimate.errors()).map(error -> error + added).toArray(),
                estimate.share() + quadrature[0]);
    }

    /** Starts from stretches that double in length from each magnet end, and halves those that err most. */
    private List<Stretch> refine(DoubleFunction<double[]> field, double floor) {
        double shortest = Math.min(
                beamline.finiteLength(), Math.cbrt(24 * detail / Math.pow(beamline.largestCurvature(), 2)) / 8);
        List<double[]> ends = new ArrayList<>();
        for (Beamline.Arc arc : beamline.arcs()) {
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
            double allowed = tolerance / 4 * Math.max(floor, Levels.peak(total(stretches)));
            if (stretches.size() > MAX_PANELS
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
        double[] sum = new double[terms.get(0).length];
        terms.forEach(term -> Arrays.setAll(sum, i -> sum[i] + term[i]));
        return sum;
    }
}

package org.bendlight.lw.csr1d;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
import org.hipparchus.util.MathArrays;

/** The 1D model for a bunch that keeps its shape, refined until it meets the tolerance. */
final class RigidBunch {
    static final int LEVELS = 7;

    private static final int MAX_PANELS = 20_000;
    private static final GaussPanels ALONG = new GaussPanels(4);

    /** A stretch of the beamline, its part of the wake, and by how much halving last changed that. */
    private record Panel(double from, double to, double[] values, double error) {}

    private final DoubleFunction<LineModel> model;
    private final List<Orbit.Arc> arcs;
    private final double length;
    private final double curvature;
    private final RealFft fft = new RealFft(RunContext.QUIET);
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
        double most = 0;
        for (LineDensity.Part part : density.parts()) {
            double extent = part.shape().extent(1e-13);
            double span = 2 * (Math.min(Convergence.peak(z), z.length * extent) + extent);
            most = Math.max(most, 10 * Double.BYTES * span * cells(LEVELS - 1) / detail(part.shape()));
        }
        return Math.min(most, 0x1p28);
    }

    private static LineCharge sampled(LineDensity.Part part, int level) {
        LineDensity shape = part.shape();
        double spacing = detail(shape) / cells(level);
        int reach = (int) Math.ceil(shape.extent(1e-13) / spacing);
        double first = part.centre() - reach * spacing;
        double[] values = new double[2 * reach + 1];
        double[] slopes = new double[values.length];
        Arrays.setAll(values, i -> part.weight() * shape.at((i - reach) * spacing));
        Arrays.setAll(slopes, i -> part.weight() * shape.slope((i - reach) * spacing));
        return new LineCharge(first, spacing, values, slopes, first, first + 2 * reach * spacing, detail(shape));
    }

    /** E per coulomb at the positions z, as a function of s. {@code onField} hears of each call. */
    private DoubleFunction<double[]> field(double[] z, int level, Runnable onField) {
        List<LineCharge> clumps =
                density.parts().stream().map(part -> sampled(part, level)).toList();
        LineModel.Resolution resolution =
                new LineModel.Resolution(new GaussPanels(4 + level), 2 * cells(level), 8 + 4 * level);
        int points = clumps.stream().mapToInt(LineCharge::points).sum();
        return s -> {
            onField.run();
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
        IntFunction<double[]> atLevel =
                level -> MathArrays.scale(charge, field(z, level, () -> {}).apply(s));
        return converge(atLevel, LEVELS, tolerance, charge * faint());
    }

    /** A linear function of the wake in V/C, from at most so many levels. {@code onField} hears of each field that is computed. */
    Estimate wake(double[] z, UnaryOperator<double[]> transform, int levels, Runnable onField) {
        double faint = faint() * length;
        double[] faintWake =
                Arrays.stream(z).map(at -> faint * density.at(at) * detail).toArray();
        // The last level's error from the quadrature along the beamline, as a share of its peak.
        double[] quadrature = new double[1];
        IntFunction<double[]> atLevel = level -> {
            List<Panel> panels = refine(field(z, level, onField), faint, level == 0);
            double[] wake = total(panels);
            quadrature[0] = error(panels) / Math.max(Double.MIN_NORMAL, Math.max(Convergence.peak(wake), faint));
            return transform.apply(wake);
        };
        Estimate estimate = converge(atLevel, levels, tolerance / 2, Convergence.peak(transform.apply(faintWake)));
        double added = quadrature[0] * Convergence.peak(estimate.values());
        double[] errors =
                Arrays.stream(estimate.errors()).map(error -> error + added).toArray();
        return new Estimate(estimate.values(), errors, estimate.share() + quadrature[0]);
    }

    private static Estimate converge(IntFunction<double[]> atLevel, int levels, double tolerance, double floor) {
        return Convergence.refine(
                atLevel,
                (coarse, fine) -> Convergence.estimate(fine, coarse, 1, floor),
                estimate -> estimate.share() <= tolerance,
                next -> next < levels);
    }

    /** Starts from panels that double in length from each magnet end, and halves those that err most. A {@code rough} field jumps along s with the number of images, and halving soon gives up on that. */
    private List<Panel> refine(DoubleFunction<double[]> field, double floor, boolean rough) {
        double shortest = Math.min(length, LineModel.overtakingLength(detail, curvature) / 8);
        List<Panel> panels = new ArrayList<>();
        for (Orbit.Arc arc : arcs) {
            for (double done = 0; done < arc.length(); done = 2 * done + shortest) {
                double end = arc.start() + Math.min(arc.length(), 2 * done + shortest);
                panels.add(new Panel(arc.start() + done, end, new double[0], Double.POSITIVE_INFINITY));
            }
        }
        int most = rough ? Math.min(MAX_PANELS, 16 * panels.size()) : MAX_PANELS;
        panels = replace(
                panels,
                bare -> Stream.of(
                        new Panel(bare.from(), bare.to(), integrate(field, bare.from(), bare.to()), bare.error())));
        while (true) {
            double allowed = tolerance / 4 * Math.max(floor, Convergence.peak(total(panels)));
            if (panels.size() > most || error(panels) <= allowed) {
                return panels;
            }
            double each = allowed / panels.size();
            panels = replace(panels, panel -> panel.error() > each ? halve(field, panel) : Stream.of(panel));
        }
    }

    /** Puts others in the place of each panel, on all threads. */
    private List<Panel> replace(List<Panel> panels, Function<Panel, Stream<Panel>> others) {
        Panel[][] next = new Panel[panels.size()][];
        context.inParallel(
                next.length, i -> next[i] = others.apply(panels.get(i)).toArray(Panel[]::new));
        return Arrays.stream(next).flatMap(Arrays::stream).toList();
    }

    private static Stream<Panel> halve(DoubleFunction<double[]> field, Panel whole) {
        double middle = (whole.from() + whole.to()) / 2;
        double[] first = integrate(field, whole.from(), middle);
        double[] second = integrate(field, middle, whole.to());
        double error = MathArrays.distanceInf(MathArrays.ebeAdd(first, second), whole.values()) / 2;
        return Stream.of(new Panel(whole.from(), middle, first, error), new Panel(middle, whole.to(), second, error));
    }

    private static double[] integrate(DoubleFunction<double[]> field, double from, double to) {
        List<double[]> terms = new ArrayList<>();
        ALONG.integrate(from, to, (s, step) -> terms.add(MathArrays.scale(-step, field.apply(s))));
        return sum(terms);
    }

    private static double error(List<Panel> panels) {
        return panels.stream().mapToDouble(Panel::error).sum();
    }

    private static double[] total(List<Panel> panels) {
        return sum(panels.stream().map(Panel::values).toList());
    }

    private static double[] sum(List<double[]> terms) {
        return terms.stream().reduce(new double[terms.get(0).length], MathArrays::ebeAdd);
    }
}

package org.bendlight.dg.paraxial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.dg.element.GaussRule;
import org.bendlight.dg.waveguide.ModalPropagation;

/** What a {@link ModalSweep} gives on the real axis: the impedance, and the wall's heat. Both are refined until two levels agree. */
record ModalImpedances(ModalSweep sweep, double tolerance) {
    private static final int LEVELS = 12;

    /** Waves of all phases add up to Z, so its error jumps about. It counts twice, and is not trusted to fall faster than this. */
    private static final double FASTEST_FALL = 3;

    /** The heat has the ripple of every echo, which is costly to resolve, so it aims no lower than this. */
    private static final double HEAT_TOLERANCE = 1e-2;

    /** In a long bend, each mode that keeps pace with the bunch is a narrow peak. The last level has some 200 times the points of the first. */
    private static final int HEAT_LEVELS = 14;

    /** The modes and the band of the heat grow up to this level. Beyond it, only the points do. */
    private static final int HEAT_MODE_LEVEL = 3;

    /** The most points of one Gauss rule. */
    private static final int PANEL = 64;

    /** In V/C. The error is that of the numerics, and {@code converged} says whether it meets its aim. */
    record Heat(double value, double error, boolean converged) {}

    ModalSweep.Sample sample(double k, int level) {
        return sweep.sample(new Complex(k, 0), Math.min(0.1, 10 * tolerance), level);
    }

    /** About the seconds for one wavenumber, at the three levels that most take. */
    double work(double k) {
        return IntStream.range(0, 3)
                .mapToDouble(level -> sweep.work(sample(k, level), 2))
                .sum();
    }

    List<Impedances.Value> at(double[] k, Function<List<Complex>, double[]> scale) {
        Impedances.Value[] values = new Impedances.Value[k.length];
        Arrays.fill(values, new Impedances.Value(Complex.ZERO, Complex.ZERO, 0, 0));
        double[] changes = new double[k.length];
        int[] open = IntStream.range(0, k.length).filter(i -> k[i] > 0).toArray();
        try (JobProgress progress = new JobProgress("impedance", sweep.context())) {
            for (int level = 0; open.length > 0; level++) {
                int present = level;
                List<ModalPropagation.Reading> readings = sweep.read(
                        Arrays.stream(open).mapToObj(i -> sample(k[i], present)).toList(),
                        new double[] {sweep.lastBend(), sweep.end()},
                        true,
                        progress.refining(level));
                for (int n = 0; n < open.length; n++) {
                    int i = open[n];
                    Complex total = readings.get(n).impedance(1);
                    Complex exit = total.minus(readings.get(n).impedance(0));
                    double change = level == 0
                            ? 0
                            : errorPerChange() * total.minus(values[i].total()).abs();
                    values[i] = new Impedances.Value(
                            total,
                            exit,
                            Math.max(change, changes[i] / FASTEST_FALL),
                            errorPerChange() * exit.minus(values[i].exit()).abs());
                    changes[i] = change;
                }
                double[] scales = scale.apply(
                        Arrays.stream(values).map(Impedances.Value::total).toList());
                // Two results that agree only about as well as asked are confirmed by a third.
                double allowed = level == 1 ? tolerance / 5 : tolerance;
                open = Arrays.stream(open)
                        .filter(i -> present == 0
                                || (values[i].error() > allowed * scales[i]
                                        && present + 1 < LEVELS
                                        && fits(sample(k[i], present + 1))))
                        .toArray();
            }
        }
        return List.of(values);
    }

    private double errorPerChange() {
        return Math.max(2, sweep.waveguide().errorPerChange());
    }

    private boolean fits(ModalSweep.Sample sample) {
        return sweep.fits(sweep.bytes(sample, 0));
    }

    /**
     * (c/π) ∫ H(k)·|λ(k)|² dk, where H is the heat's part of Re Z. H starts as √k, which is the variable of the quadrature. Two sums that miss
     * its peaks may agree by chance, so the error is not trusted to fall fast.
     */
    Heat heat(LineDensity density, JobProgress progress) {
        double aim = Math.max(tolerance, HEAT_TOLERANCE);
        double last = heat(density, nodes(density, aim, 0), progress.refining(0));
        double lastChange = 0;
        for (int level = 1; ; level++) {
            double value = heat(density, nodes(density, aim, level), progress.refining(level));
            double change = errorPerChange() * Math.abs(value - last);
            double error = Math.max(change, lastChange / FASTEST_FALL);
            boolean isLast = level + 1 == HEAT_LEVELS || !fits(highest(nodes(density, aim, level + 1)));
            if (isLast || error <= (level == 1 ? aim / 3 : aim) * value) {
                return new Heat(value, error, error <= aim * value);
            }
            last = value;
            lastChange = change;
        }
    }

    /** A wavenumber of the quadrature, with its share of dk. */
    private record Node(ModalSweep.Sample sample, double weight) {}

    private static ModalSweep.Sample highest(List<Node> nodes) {
        return nodes.get(nodes.size() - 1).sample();
    }

    /** Gauss's rule on equal panels in u, for k = band·u². */
    private List<Node> nodes(LineDensity density, double aim, int refinement) {
        int level = Math.min(refinement, HEAT_MODE_LEVEL);
        double band = density.bandwidth(Math.sqrt(aim / 30 / Math.pow(4, level)));
        int points = (int) (Math.min(250, 16 + 4 * band * density.rms()) * Math.pow(1.5, refinement));
        int panels = 1 + (points - 1) / PANEL;
        GaussRule rule = GaussRule.of(points / panels);
        List<Node> nodes = new ArrayList<>();
        for (int panel = 0; panel < panels; panel++) {
            for (int i = 0; i < rule.size(); i++) {
                double u = (panel + rule.points()[i]) / panels;
                double weight = 2 * band * u * rule.weights()[i] / panels;
                nodes.add(new Node(sweep.sample(new Complex(band * u * u, 0), aim, level), weight));
            }
        }
        return nodes;
    }

    private double heat(LineDensity density, List<Node> nodes, DoubleConsumer progress) {
        List<ModalSweep.Sample> samples = nodes.stream().map(Node::sample).toList();
        List<ModalPropagation.Reading> readings = sweep.read(samples, new double[] {sweep.end()}, true, progress);
        double[] terms = new double[nodes.size()];
        for (int i = 0; i < terms.length; i++) {
            double spectrum = density.spectrum(samples.get(i).k().re()).abs();
            terms[i] = nodes.get(i).weight() * readings.get(i).heat() * Math.pow(spectrum, 2);
        }
        return Constants.SPEED_OF_LIGHT / Math.PI * Arrays.stream(terms).sum();
    }
}

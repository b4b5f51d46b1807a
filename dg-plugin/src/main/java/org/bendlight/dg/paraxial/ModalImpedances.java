package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.dg.element.GaussRule;
import org.bendlight.dg.waveguide.ModalPropagation;

/** What a {@link ModalSweep} gives on the real axis: the impedance, and the wall's heat. Both are refined until two levels agree. */
record ModalImpedances(ModalSweep sweep, double tolerance, TaskCheckpoints saved, RunContext context) {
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

    private ModalSweep.Sample sample(double k, int level) {
        return sweep.sample(new Complex(k, 0), Math.min(0.1, 10 * tolerance), level);
    }

    ModalSweep.Sample planned(double highest) {
        return sample(highest, 1);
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
        try (JobProgress progress = new JobProgress("impedance", context)) {
            for (int level = 0; open.length > 0; level++) {
                int present = level;
                List<ModalPropagation.Reading> readings = sweep.read(
                        Arrays.stream(open).mapToObj(i -> sample(k[i], present)).toList(),
                        new double[] {sweep.lastBend(), sweep.end()},
                        Optional.of(saved),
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
        return Math.max(2, sweep.errorPerChange());
    }

    private boolean fits(ModalSweep.Sample sample) {
        return context.ranks().max(sweep.bytes(sample, 0) > context.memory() ? 1 : 0) == 0;
    }

    /**
     * (c/π) ∫ H(k)·|λ(k)|² dk, where H is the heat's part of Re Z. H starts as √k, which is the variable of the quadrature. Two sums that miss
     * its peaks may agree by chance, so the error is not trusted to fall fast.
     */
    Heat heat(LineDensity density, JobProgress progress) {
        double aim = Math.max(tolerance, HEAT_TOLERANCE);
        double last = heat(density, Quadrature.of(density, aim, 0), progress.refining(0));
        double lastChange = 0;
        for (int level = 1; ; level++) {
            double value = heat(density, Quadrature.of(density, aim, level), progress.refining(level));
            double change = errorPerChange() * Math.abs(value - last);
            double error = Math.max(change, lastChange / FASTEST_FALL);
            boolean isLast = level + 1 == HEAT_LEVELS || !fits(last(samples(Quadrature.of(density, aim, level + 1))));
            if (isLast || error <= (level == 1 ? aim / 3 : aim) * value) {
                return new Heat(value, error, error <= aim * value);
            }
            last = value;
            lastChange = change;
        }
    }

    /** Gauss's rule on equal panels in u, for k = band·u². The modes are those of {@code level}. */
    private record Quadrature(double aim, int level, double band, int panels, GaussRule rule) {
        static Quadrature of(LineDensity density, double aim, int refinement) {
            int level = Math.min(refinement, HEAT_MODE_LEVEL);
            double band = density.bandwidth(Math.sqrt(aim / 30 / Math.pow(4, level)));
            int points = (int) (Math.min(250, 16 + 4 * band * density.rms()) * Math.pow(1.5, refinement));
            int panels = 1 + (points - 1) / PANEL;
            return new Quadrature(aim, level, band, panels, GaussRule.of(points / panels));
        }

        private double u(int point) {
            int panel = point / rule.size();
            return (panel + rule.points()[point % rule.size()]) / panels;
        }

        double[] wavenumbers() {
            return IntStream.range(0, panels * rule.size())
                    .mapToDouble(i -> band * u(i) * u(i))
                    .toArray();
        }

        /** A point's share of dk. */
        double weight(int point) {
            return 2 * band * u(point) * rule.weights()[point % rule.size()] / panels;
        }
    }

    private List<ModalSweep.Sample> samples(Quadrature quadrature) {
        return Arrays.stream(quadrature.wavenumbers())
                .mapToObj(k -> sweep.sample(new Complex(k, 0), quadrature.aim(), quadrature.level()))
                .toList();
    }

    private static ModalSweep.Sample last(List<ModalSweep.Sample> samples) {
        return samples.get(samples.size() - 1);
    }

    private double heat(LineDensity density, Quadrature quadrature, DoubleConsumer progress) {
        double[] k = quadrature.wavenumbers();

        List<ModalPropagation.Reading> readings =
                sweep.read(samples(quadrature), new double[] {sweep.end()}, Optional.of(saved), progress);
        return Constants.SPEED_OF_LIGHT
                / Math.PI
                * IntStream.range(0, k.length)
                        .mapToDouble(i -> quadrature.weight(i)
                                * readings.get(i).heat()
                                * Math.pow(density.spectrum(k[i]).abs(), 2))
                        .sum();
    }
}

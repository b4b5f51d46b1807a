package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    private static final int HEAT_LEVELS = 4;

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
                    double change =
                            level == 0 ? 0 : 2 * total.minus(values[i].total()).abs();
                    values[i] = new Impedances.Value(
                            total,
                            exit,
                            Math.max(change, changes[i] / FASTEST_FALL),
                            2 * exit.minus(values[i].exit()).abs());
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

    private boolean fits(ModalSweep.Sample sample) {
        return context.ranks().max(sweep.bytes(sample, 0) > context.memory() ? 1 : 0) == 0;
    }

    /** (c/π) ∫ H(k)·|λ(k)|² dk in V/C, where H is the heat's part of Re Z, and its error. H starts as √k, which is the variable of the quadrature. */
    double[] heat(LineDensity density, JobProgress progress) {
        double aim = Math.max(tolerance, HEAT_TOLERANCE);
        double[] found = {0, Double.POSITIVE_INFINITY};
        for (int level = 0; level < HEAT_LEVELS && !(found[1] <= aim * found[0]); level++) {
            int present = level;
            double band = density.bandwidth(Math.sqrt(aim / 30 / Math.pow(4, level)));
            GaussRule rule = GaussRule.of((int) Math.min(400, (16 + 4 * band * density.rms()) * Math.pow(1.5, level)));
            double[] k = Arrays.stream(rule.points()).map(u -> band * u * u).toArray();
            List<ModalSweep.Sample> samples = Arrays.stream(k)
                    .mapToObj(value -> sweep.sample(new Complex(value, 0), aim, present))
                    .toList();
            if (level > 1 && !fits(samples.get(k.length - 1))) {
                break;
            }
            List<ModalPropagation.Reading> readings =
                    sweep.read(samples, new double[] {sweep.end()}, Optional.of(saved), progress.refining(level));
            double heat = Constants.SPEED_OF_LIGHT
                    / Math.PI
                    * IntStream.range(0, k.length)
                            .mapToDouble(i -> 2
                                    * band
                                    * rule.points()[i]
                                    * rule.weights()[i]
                                    * readings.get(i).heat()
                                    * Math.pow(density.spectrum(k[i]).abs(), 2))
                            .sum();
            found = new double[] {heat, level == 0 ? Double.POSITIVE_INFINITY : 2 * Math.abs(heat - found[0])};
        }
        return new double[] {found[0], found[1] + density.uncertainty() * found[0]};
    }
}

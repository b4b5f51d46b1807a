package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.hipparchus.util.MathArrays;

/**
 * Builds a wake from an impedance that it samples adaptively. Each interval of k is integrated whole and in halves, and
 * those where the two differ most are split. The test is on W, not on Z: a ripple in Z from an echo far behind the
 * positions asked for costs nothing.
 *
 * <p>The error has three parts: that difference, the errors of Z, and the tail beyond the last k.
 */
final class WakeSynthesis {
    private static final int FIRST_INTERVALS = 4;
    private static final int MAX_SAMPLES = 40_000;
    private static final int MAX_CONTROL_POINTS = 256;
    private static final double SAMPLING_SHARE = 0.4;
    private static final double IMPEDANCE_SHARE = 0.5;
    private static final double TAIL_SHARE = 0.1;

    /** The error allowed in Z grows as the spectrum to this power. High k costs most and matters least. */
    private static final double LENIENCE = -0.8;

    /** An interval of k, whole and in halves, with its share of W at some positions, and what halving it changed there. */
    private record Interval(
            SpectralPanel whole, SpectralPanel left, SpectralPanel right, double[] wake, double[] change) {
        Stream<SpectralPanel> halves() {
            return Stream.of(left, right);
        }

        double largestChange() {
            return Convergence.peak(change);
        }
    }

    private final Impedances solver;
    private final LineDensity density;
    private final double leastPeak;
    private final double tolerance;
    private final double lenientBand;
    private final int tabulated;
    private final double[] control;
    private final List<Interval> intervals = new ArrayList<>();
    private int samples;

    /**
     * Samples Z until W meets the tolerance.
     *
     * @param z the positions of the table
     * @param onBunch positions that span the bunch
     * @param leastPeak the tolerance refers to at least this share of the peak on the bunch
     */
    WakeSynthesis(Impedances solver, LineDensity density, double[] z, double[] onBunch, double leastPeak) {
        this.solver = solver;
        this.density = density;
        this.leastPeak = leastPeak;
        tolerance = solver.tolerance().orElse(Impedances.HIDDEN_ERROR);
        tabulated = Math.min(z.length, MAX_CONTROL_POINTS);
        control = DoubleStream.concat(
                        IntStream.range(0, tabulated)
                                .mapToDouble(i -> z[(int) ((long) i * (z.length - 1) / Math.max(1, tabulated - 1))]),
                        Arrays.stream(onBunch))
                .toArray();
        double band = density.bandwidth(tolerance / 50);
        lenientBand = SpectralPanel.integral(
                0,
                band,
                i -> Math.pow(density.spectrum(SpectralPanel.node(0, band, i)).abs(), 1 + LENIENCE));
        halve(sample(IntStream.range(0, FIRST_INTERVALS)
                .mapToObj(i -> new double[] {band * i / FIRST_INTERVALS, band * (i + 1) / FIRST_INTERVALS})
                .toList()));
        refine();
    }

    private void refine() {
        while (samples < MAX_SAMPLES) {
            double allowed = tolerance * peak(currentWake());
            SpectralPanel last = lastPanel();
            double error = samplingError(intervals.stream(), control.length);
            if (last.tail(density) > TAIL_SHARE * allowed) {
                halve(sample(List.of(new double[] {last.to(), 1.15 * last.to()})));
            } else if (error > SAMPLING_SHARE * allowed) {
                double worst = intervals.stream()
                        .mapToDouble(Interval::largestChange)
                        .max()
                        .orElseThrow();
                List<Interval> rough = intervals.stream()
                        .filter(interval -> interval.largestChange() >= worst / 4)
                        .toList();
                halve(rough.stream().flatMap(Interval::halves).toList());
                intervals.removeAll(rough);
            } else {
                return;
            }
        }
    }

    /** Samples both halves of each panel, and adds it as an interval. */
    private void halve(List<SpectralPanel> panels) {
        List<SpectralPanel> halves = sample(panels.stream()
                .flatMap(panel -> {
                    double middle = (panel.from() + panel.to()) / 2;
                    return Stream.of(new double[] {panel.from(), middle}, new double[] {middle, panel.to()});
                })
                .toList());
        for (int i = 0; i < panels.size(); i++) {
            intervals.add(interval(panels.get(i), halves.get(2 * i), halves.get(2 * i + 1), control));
        }
    }

    private Interval interval(SpectralPanel whole, SpectralPanel left, SpectralPanel right, double[] z) {
        double[] wake = MathArrays.ebeAdd(left.wake(density, z), right.wake(density, z));
        return new Interval(whole, left, right, wake, MathArrays.ebeSubtract(wake, whole.wake(density, z)));
    }

    private List<SpectralPanel> sample(List<double[]> ranges) {
        double[] k = ranges.stream()
                .flatMapToDouble(range -> IntStream.range(0, SpectralPanel.POINTS)
                        .mapToDouble(i -> SpectralPanel.node(range[0], range[1], i)))
                .toArray();
        samples += k.length;
        List<Impedances.Value> values = solver.at(k, found -> {
            // The first two batches each cover the whole band, and have to judge the peak from their own values.
            double[] wake = intervals.isEmpty()
                    ? sum(panels(ranges, found, new double[k.length]).stream()
                            .map(panel -> panel.wake(density, control)))
                    : currentWake();
            double scale = IMPEDANCE_SHARE * peak(wake) / lenientBand;
            return Arrays.stream(k)
                    .map(value -> scale * Math.pow(density.spectrum(value).abs(), LENIENCE))
                    .toArray();
        });
        return panels(
                ranges,
                values.stream().map(Impedances.Value::total).toList(),
                values.stream().mapToDouble(Impedances.Value::error).toArray());
    }

    private static List<SpectralPanel> panels(List<double[]> ranges, List<Complex> values, double[] errors) {
        int n = SpectralPanel.POINTS;
        return IntStream.range(0, ranges.size())
                .mapToObj(i -> new SpectralPanel(
                        ranges.get(i)[0],
                        ranges.get(i)[1],
                        values.subList(i * n, (i + 1) * n),
                        Arrays.copyOfRange(errors, i * n, (i + 1) * n)))
                .toList();
    }

    private double[] currentWake() {
        return sum(intervals.stream().map(Interval::wake));
    }

    private double[] sum(Stream<double[]> terms) {
        return terms.reduce(new double[control.length], MathArrays::ebeAdd);
    }

    private double peak(double[] wake) {
        double inTable = Convergence.peak(Arrays.copyOf(wake, tabulated));
        double onBunch = Convergence.peak(Arrays.copyOfRange(wake, tabulated, wake.length));
        return Math.max(Math.min(inTable, onBunch), leastPeak * onBunch);
    }

    private SpectralPanel lastPanel() {
        return intervals.stream()
                .map(Interval::right)
                .max(Comparator.comparingDouble(SpectralPanel::to))
                .orElseThrow();
    }

    /** The largest at any position. Changes that agree in sign add up; those from an unresolved ripple add like noise. */
    private static double samplingError(Stream<Interval> all, int points) {
        double[] sum = new double[points];
        double[] squares = new double[points];
        all.map(Interval::change).forEachOrdered(change -> {
            for (int j = 0; j < points; j++) {
                sum[j] += change[j];
                squares[j] += change[j] * change[j];
            }
        });
        return Math.max(Convergence.peak(sum), Math.sqrt(Convergence.peak(squares)));
    }

    /** The wake in V/C. The difference passes through zero where the error need not, so its largest value stands for every z. */
    Estimate at(double[] z) {
        double[] wake = new double[z.length];
        Stream<Interval> atZ = intervals.stream().map(known -> {
            Interval interval = interval(known.whole(), known.left(), known.right(), z);
            Arrays.setAll(wake, j -> wake[j] + interval.wake()[j]);
            return interval;
        });
        double inherited = intervals.stream()
                .mapToDouble(known ->
                        known.left().inheritedError(density) + known.right().inheritedError(density))
                .sum();
        double[] errors = new double[z.length];
        Arrays.fill(errors, samplingError(atZ, z.length) + (lastPanel().tail(density) + inherited));
        return new Estimate(wake, errors, ErrorEstimates.relative(errors, Convergence.peak(wake)));
    }

    /** How many values of Z it took. */
    int samples() {
        return samples;
    }
}

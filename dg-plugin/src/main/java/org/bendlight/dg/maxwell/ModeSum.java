package org.bendlight.dg.maxwell;

import static org.bendlight.api.capability.Convergence.peak;
import static org.bendlight.dg.kernel.LinearCombinations.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.dg.maxwell.RecordingPlan.Findings;
import org.bendlight.dg.maxwell.RecordingPlan.Reading;

/**
 * Adds vertical modes and refines them until the readings meet the tolerance. A level has a finer mesh and a wider
 * window than the one below, and their difference is a mode's error. A mode that has run once counts as an error
 * altogether, which spares the faint ones a second run. Each round works on the largest shares of the error.
 */
final class ModeSum {
    static final double GROWTH = 1.3;
    static final int MAX_LEVEL = 5;
    private static final int MAX_MODES = 60;

    /** A device may run this many modes before they are asked for. Higher ones take shorter steps, and would hold up the rest. */
    private static final int MODES_AHEAD = 3;

    /** A reading is judged against at least this share of the strongest of its family. */
    private static final double LEAST_PEAK = 0.01;

    /** Runs the index-th odd mode, from 0, at a level. A bunch on the midplane excites no even ones. */
    record Task(int index, int level) {
        static final Task FIRST = new Task(0, 0);

        int p() {
            return 2 * index + 1;
        }

        double refinement() {
            return Math.pow(GROWTH, level);
        }
    }

    /**
     * How far to go.
     *
     * @param fixedMesh whether level 0 gives the result, so that level 1 can only judge it
     * @param modes their number, if the case sets it
     * @param tolerance empty if no error is wanted
     */
    record Goal(boolean fixedMesh, Optional<Integer> modes, OptionalDouble tolerance) {}

    private static final class Term {
        int level;
        Findings findings;

        /** For each reading. */
        final double[][] errors;

        Term(Findings findings) {
            this.findings = findings;
            errors = findings.readings().stream()
                    .map(values -> Arrays.stream(values).map(Math::abs).toArray())
                    .toArray(double[][]::new);
        }

        double[] values(int reading) {
            return findings.readings().get(reading);
        }
    }

    private final List<Reading> readings;
    private final Goal goal;

    private final List<Term> terms = new ArrayList<>();

    ModeSum(List<Reading> readings, Goal goal) {
        this.readings = readings;
        this.goal = goal;
    }

    /** The tasks that it is likely to run. What is open is guessed: six modes, and two more levels for the first. */
    private Stream<Task> expected() {
        int levels = goal.tolerance().isEmpty() ? 0 : goal.fixedMesh() ? 1 : 2;
        return Stream.concat(
                IntStream.range(0, goal.modes().orElse(6)).mapToObj(index -> new Task(index, 0)),
                IntStream.rangeClosed(1, levels).mapToObj(level -> new Task(0, level)));
    }

    /** About the seconds that it takes. */
    double work(ToDoubleFunction<Task> seconds) {
        return expected().mapToDouble(seconds).sum();
    }

    /** The first round has the levels 0 and 1 in the same launches. */
    DeviceLoad deviceLoad(Function<Task, DeviceLoad> load) {
        DeviceLoad first =
                expected().filter(task -> task.level() <= 1).map(load).reduce(DeviceLoad.NONE, DeviceLoad::beside);
        return expected().filter(task -> task.level() > 1).map(load).reduce(first, DeviceLoad::plus);
    }

    /** Does the work. In a plain pipe there is nothing to converge to, and {@code refine} is false. */
    void solve(ModeRunner runner, boolean refine) {
        List<Task> tasks = new ArrayList<>();
        if (goal.tolerance().isPresent() && refine) {
            tasks.add(new Task(0, 1));
        }
        IntStream.range(0, goal.modes().orElse(refine ? 2 : 1)).forEach(index -> tasks.add(new Task(index, 0)));
        for (List<Task> round = tasks; !round.isEmpty(); round = refine ? nextRound(runner) : List.of()) {
            runner.run(round, refine ? modesAfter(round) : List.of());
            round.stream().sorted(Comparator.comparingInt(Task::level)).forEach(task -> take(task, runner));
        }
    }

    /** The modes that later rounds would add first. */
    private List<Task> modesAfter(List<Task> round) {
        int next = round.stream().mapToInt(task -> task.index() + 1).reduce(terms.size(), Math::max);
        int past = goal.modes().isPresent() ? next : Math.min(MAX_MODES, next + MODES_AHEAD);
        return IntStream.range(next, past).mapToObj(index -> new Task(index, 0)).toList();
    }

    private void take(Task task, ModeRunner runner) {
        Findings found = runner.findings(task);
        if (task.level() == 0) {
            terms.add(new Term(found));
            return;
        }
        Term term = terms.get(task.index());
        double gain = Math.pow(GROWTH, runner.order(task));
        double factor = goal.fixedMesh() ? gain / (gain - 1) : Math.max(1, 1 / (gain - 1));
        for (int r = 0; r < readings.size(); r++) {
            term.errors[r] = Convergence.estimate(found.readings().get(r), term.values(r), factor, 0)
                    .errors();
        }
        term.level = task.level();
        term.findings = goal.fixedMesh() ? term.findings : found;
    }

    private List<Task> nextRound(ModeRunner runner) {
        double tail = goal.modes().isPresent() ? 0 : worst(this::tail);
        boolean canAdd =
                goal.modes().isEmpty() && terms.size() < MAX_MODES && runner.fitsInMemory(new Task(terms.size(), 0));
        if (goal.tolerance().isEmpty()) {
            // Once the modes stop falling, they are the mesh's noise, and more would only add to it.
            return canAdd && tail > Impedances.HIDDEN_ERROR && !isNoise()
                    ? List.of(new Task(terms.size(), 0))
                    : List.of();
        }
        double tolerance = goal.tolerance().getAsDouble();
        if (worst(this::errors) <= tolerance) {
            return List.of();
        }
        Map<Task, Double> shares = new LinkedHashMap<>();
        for (int index = 0; index < terms.size(); index++) {
            Term term = terms.get(index);
            Task finer = new Task(index, term.level + 1);
            if (finer.level() <= (goal.fixedMesh() ? 1 : MAX_LEVEL) && runner.fitsInMemory(finer)) {
                // A tail that falls slowly may be the last mode's noise, which a finer run would show.
                boolean suspect = index == terms.size() - 1 && isNoise() && worst(r -> term.errors[r]) > size(term) / 2;
                shares.put(finer, Math.max(worst(r -> term.errors[r]), suspect ? 3 * tail : 0));
            }
        }
        if (canAdd && !(goal.fixedMesh() && isNoise())) {
            shares.put(new Task(terms.size(), 0), tail);
        }
        double largest =
                shares.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        // What is left to improve may be too little to matter, if a mesh is fixed or at its limit.
        double least = Math.max(largest / 2, tolerance / (2 * terms.size() + 4));
        return shares.entrySet().stream()
                .filter(entry -> entry.getValue() >= least)
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean isNoise() {
        Term last = terms.get(terms.size() - 1);
        return terms.size() > 2 && size(last) < 0.02 && size(last) > 0.9 * size(terms.get(terms.size() - 2));
    }

    private double size(Term term) {
        return worst(term::values);
    }

    /** The largest of some values for each reading, as a share of that reading's scale. */
    private double worst(IntFunction<double[]> values) {
        double[] scales = scales();
        return IntStream.range(0, readings.size())
                .mapToDouble(r -> share(values.apply(r), scales[r]))
                .max()
                .orElse(0);
    }

    private static double share(double[] values, double scale) {
        return peak(values) == 0 ? 0 : peak(values) / scale;
    }

    private double[] scales() {
        double[] scales = new double[readings.size()];
        Arrays.setAll(scales, r -> peak(total(r)));
        Map<Object, Double> strongest = new HashMap<>();
        IntStream.range(0, scales.length)
                .forEach(r -> strongest.merge(readings.get(r).family(), scales[r], Math::max));
        Arrays.setAll(
                scales,
                r -> Math.max(
                        scales[r],
                        LEAST_PEAK * strongest.getOrDefault(readings.get(r).family(), 0.0)));
        return scales;
    }

    private double[] total(int reading) {
        return sum(terms.stream().map(term -> term.values(reading)).toList());
    }

    /** The modes not taken, if they go on falling by the power of p that the last two show, and at least by p⁻². */
    private double[] tail(int reading) {
        double[] last = terms.get(terms.size() - 1).values(reading);
        double p = 2.0 * terms.size() - 1;
        double fall = terms.size() < 2 ? 1 : peak(terms.get(terms.size() - 2).values(reading)) / peak(last);
        double power = fall > 1 ? Math.max(2, Math.log(fall) / Math.log(p / (p - 2))) : 2;
        double factor = (p + 1) / (2 * (power - 1)) * Math.pow(p / (p + 1), power);
        return Arrays.stream(last).map(value -> factor * Math.abs(value)).toArray();
    }

    private double[] errors(int reading) {
        double[] own = sum(terms.stream().map(term -> term.errors[reading]).toList());
        return goal.modes().isEmpty() ? sum(List.of(own, tail(reading))) : own;
    }

    Estimate estimate(int reading) {
        double[] errors = errors(reading);
        if (goal.tolerance().isEmpty()) {
            Arrays.fill(errors, Double.NaN);
        }
        return new Estimate(total(reading), errors, share(errors, scales()[reading]));
    }

    /** The run that stands for each mode. */
    List<Findings> findings() {
        return terms.stream().map(term -> term.findings).toList();
    }
}

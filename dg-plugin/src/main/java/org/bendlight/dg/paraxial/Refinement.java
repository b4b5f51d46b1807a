package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Impedances;

/**
 * Climbs the {@link Ladder} for each wavenumber until the last two results agree. The finer one is kept, and their
 * difference gives its error. What the case fixes, the mesh or the step, cannot climb; if a tolerance is in force, one
 * more run with that part refined gives its share of the error.
 */
final class Refinement {
    private static final int MAX_CLIMB = 20;

    /** Two results can agree by chance, so an estimate is not trusted to fall faster than this from pass to pass. */
    private static final double FASTEST_FALL = 4;

    private static final double ERRATIC_FALL = 2.5;

    /**
     * A result with its error estimates, which are NaN if none were asked for.
     *
     * @param error for the values that the tolerance governs
     * @param otherError for the rest
     */
    record Estimate(double[] values, double error, double otherError) {}

    /** One wavenumber on its way up. */
    private static final class Climber {
        final double k;
        final int first;
        int rung;
        double[] values = new double[0];
        double error = Double.POSITIVE_INFINITY;
        double otherError;
        int passes = 1;

        /** The error that the last two results alone suggest, and the factor by which that fell. */
        double change;

        double rate;

        Climber(double k, int first) {
            this.k = k;
            this.first = first;
            rung = first;
        }

        /** Adds to the errors a multiple of the largest differences from another result. */
        void compare(Probe probe, double[] other, double factor) {
            error += factor * distance(other, 0, probe.governed());
            otherError += factor * distance(other, probe.governed(), values.length / 2);
        }

        private double distance(double[] other, int from, int to) {
            return IntStream.range(from, to)
                    .mapToDouble(i -> Math.hypot(values[2 * i] - other[2 * i], values[2 * i + 1] - other[2 * i + 1]))
                    .max()
                    .orElse(0);
        }
    }

    private final Ladder ladder;
    private final Orbit orbit;
    private final March march;
    private final Batch batch;
    private final RunContext context;
    private final OptionalDouble tolerance;

    Refinement(Ladder ladder, Orbit orbit, OptionalDouble tolerance, Journal journal, RunContext context) {
        this.ladder = ladder;
        this.orbit = orbit;
        this.tolerance = tolerance;
        this.context = context;
        march = new March(ladder.stepper(), orbit, climbTolerance(), context);
        batch = new Batch(march, journal, context);
    }

    /** On a fixed mesh, what is left open must stay below the hidden error, and well below a tolerance. */
    private double climbTolerance() {
        return ladder.isFixed() ? Math.min(Impedances.HIDDEN_ERROR, tolerance.orElse(1) / 4) : tolerance.orElseThrow();
    }

    private boolean canClimb() {
        return !(ladder.isFixed() && march.isFixed());
    }

    /** The rung that the result for this cutoff comes from, if the first guess holds. */
    Ladder.Rung plannedRung(double cutoff) {
        return ladder.rung(ladder.indexFor(cutoff) + 1);
    }

    /** About the seconds for one wavenumber, with the three rungs that most take, and the checks of what the case fixes. */
    double work(double k, double cutoff, double sharers) {
        int first = ladder.indexFor(cutoff);
        double climb = IntStream.range(first, first + (canClimb() ? 3 : 1))
                .mapToDouble(index -> march.work(new March.Job(k, ladder.rung(index), 1), sharers))
                .sum();
        return climb
                + (ladder.isFixed() && tolerance.isPresent()
                        ? march.work(new March.Job(k, ladder.check(first), 1), sharers)
                        : 0);
    }

    double plannedBytes(double cutoff, int wavenumbers) {
        return bytes(ladder.indexFor(cutoff) + 1, wavenumbers);
    }

    private double bytes(int index, int wavenumbers) {
        int fields = (int) Math.min(context.threads(), 2L * wavenumbers);
        double bytes = ladder.bytes(index, fields);
        if (ladder.isFixed() && tolerance.isPresent()) {
            Ladder.Rung check = ladder.check(index);
            bytes += check.mesh().layout.bytes(march.stepper(), check.cutoff(), fields);
        }
        return bytes;
    }

    /** Refuses a fixed step that is unstable on a fixed mesh. The limit is tightest at an end of the range of k. */
    void requireStable(double lowest, double highest) {
        if (!canClimb() && lowest > 0) {
            march.requireStable(ladder.rung(0), lowest);
            march.requireStable(ladder.rung(0), highest);
        }
    }

    /**
     * Evaluates a probe at positive wavenumbers.
     *
     * @param scale from the values so far, the size against which each one's error counts
     */
    List<Estimate> solve(Probe probe, double[] k, Function<List<double[]>, double[]> scale) {
        try (JobProgress progress = new JobProgress(probe.name() + ", " + k.length + " k", context)) {
            return solve(probe, k, scale, progress);
        }
    }

    private List<Estimate> solve(
            Probe probe, double[] k, Function<List<double[]>, double[]> scale, JobProgress progress) {
        List<Climber> all = Arrays.stream(k)
                .mapToObj(value -> new Climber(value, ladder.indexFor(probe.cutoffFactor() * orbit.cutoff(value))))
                .toList();
        List<double[]> guesses =
                batch.evaluate(probe, all.stream().map(this::job).toList(), progress.refining(0));
        for (int i = 0; i < k.length; i++) {
            all.get(i).values = guesses.get(i);
            all.get(i).error = canClimb() ? Double.POSITIVE_INFINITY : 0;
        }
        int top = all.stream().mapToInt(climber -> climber.first + 1).max().orElse(0);
        for (int pass = 2; ; pass++) {
            double[] scales =
                    scale.apply(all.stream().map(climber -> climber.values).toList());
            List<Climber> climbing = IntStream.range(0, k.length)
                    .filter(i -> shouldClimb(probe, all.get(i), climbTolerance() * scales[i], top, k.length))
                    .mapToObj(all::get)
                    .toList();
            if (climbing.isEmpty()) {
                warnOfHiddenError(all, scales);
                return finish(probe, all, progress);
            }
            climb(probe, climbing, progress.refining(pass - 1));
        }
    }

    private March.Job job(Climber climber) {
        // On a fixed mesh the stability limit stands still, so it has to be tightened for two runs to differ.
        double squeeze = ladder.isFixed() ? Math.pow(ladder.growth(), 2.0 * (climber.rung - climber.first)) : 1;
        return new March.Job(climber.k, ladder.rung(climber.rung), squeeze);
    }

    /**
     * Two results that agree only about as well as asked are confirmed by a third, if the value is erratic or if the third
     * costs little beside the work on the {@code top} rung.
     */
    private boolean shouldClimb(Probe probe, Climber climber, double allowed, int top, int wavenumbers) {
        if (!canClimb() || climber.passes == 1) {
            return canClimb();
        }
        boolean confirm = climber.passes == 2 && (isErratic(probe) || climber.rung + 3 <= top);
        if (climber.error <= (confirm ? allowed / 30 : allowed)) {
            return false;
        }
        int needed = 1;
        if (climber.passes > 4) {
            // Do not spend hours on a goal that even fast convergence would not reach.
            double rate = climber.rate > FASTEST_FALL ? climber.rate : FASTEST_FALL;
            needed = (int) Math.max(
                    1, Math.min(MAX_CLIMB, Math.ceil(Math.log(climber.error / allowed) / Math.log(rate))));
        }
        return climber.rung + needed <= climber.first + MAX_CLIMB
                && bytes(climber.rung + needed, wavenumbers) <= context.memory();
    }

    private boolean isErratic(Probe probe) {
        return probe.isErratic() && march.stepper().order() == TimeStepper.EXACT;
    }

    private void climb(Probe probe, List<Climber> climbing, DoubleConsumer progress) {
        climbing.forEach(climber -> climber.rung++);
        List<double[]> finer =
                batch.evaluate(probe, climbing.stream().map(this::job).toList(), progress);

        for (int i = 0; i < climbing.size(); i++) {
            Climber climber = climbing.get(i);
            // Slow convergence leaves more error in the finer result than the difference shows.
            double slow = ladder.isFixed() ? 1 : 1 / (Math.pow(ladder.meshGrowth(climber.rung), order(probe)) - 1);
            double factor = Math.max(isErratic(probe) ? 2 : 1, slow);
            double before = climber.change;
            climber.error = 0;
            climber.otherError = 0;
            climber.compare(probe, finer.get(i), factor);
            climber.change = climber.error;
            climber.rate = before / climber.change;
            climber.error = Math.max(climber.change, before / (isErratic(probe) ? ERRATIC_FALL : FASTEST_FALL));
            climber.values = finer.get(i);
            climber.passes++;
        }
    }

    private int order(Probe probe) {
        return Math.min(probe.order(), ladder.order());
    }

    private void warnOfHiddenError(List<Climber> all, double[] scales) {
        if (tolerance.isEmpty()
                && IntStream.range(0, all.size()).anyMatch(i -> all.get(i).error > climbTolerance() * scales[i])) {
            context.warn(
                    "The stepper's own error could not be brought below 1e-4. Give a tolerance to have it reported.");
        }
    }

    private List<Estimate> finish(Probe probe, List<Climber> all, JobProgress progress) {
        if (tolerance.isEmpty()) {
            return all.stream()
                    .map(climber -> new Estimate(climber.values, Double.NaN, Double.NaN))
                    .toList();
        }
        if (ladder.isFixed()) {
            addError(
                    probe,
                    all,
                    progress.pass(0.7),
                    Math.pow(Ladder.CHECK_REFINEMENT, order(probe)),
                    climber -> new March.Job(climber.k, ladder.check(climber.rung), 1));
        }
        if (march.isFixed()) {
            addError(
                    probe,
                    all,
                    progress.pass(0.9),
                    Math.pow(2, Math.min(2, march.stepper().order())),
                    climber -> new March.Job(climber.k, ladder.rung(climber.rung), 2));
        }
        return all.stream()
                .map(climber -> new Estimate(climber.values, climber.error, climber.otherError))
                .toList();
    }

    /** Adds the error that shows against a run which should be {@code gain} times more accurate. */
    private void addError(
            Probe probe, List<Climber> all, DoubleConsumer progress, double gain, Function<Climber, March.Job> better) {
        List<double[]> checks = batch.evaluate(probe, all.stream().map(better).toList(), progress);
        for (int i = 0; i < all.size(); i++) {
            all.get(i).compare(probe, checks.get(i), gain / (gain - 1));
        }
    }
}

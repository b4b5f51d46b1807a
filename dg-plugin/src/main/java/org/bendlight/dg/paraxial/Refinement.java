package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.TimeStepper;
import org.bendlight.dg.paraxial.ResolutionLevels.Level;

/**
 * Goes through the {@link ResolutionLevels} for each wavenumber until the last two results agree. The finer one is kept, and their
 * difference gives its error. What the case fixes, the mesh or the step, cannot be refined; if a tolerance is in force, one
 * more run with that part refined gives its share of the error.
 *
 * @param tolerance empty if no error is to be shown. The levels rise until they meet that of {@code march}
 */
record Refinement(ResolutionLevels levels, March march, OptionalDouble tolerance) {
    private static final int MOST_LEVELS = 20;

    /** Two results can agree by chance, so an estimate is not trusted to fall faster than this from pass to pass. */
    private static final double FASTEST_FALL = 4;

    private static final double ERRATIC_FALL = 2.5;

    /** One wavenumber on its way up, with its latest result. */
    static final class Wavenumber {
        final double k;
        final int first;
        int level;
        double[] values = new double[0];

        /** For the values that the tolerance governs, and for the rest. In the end they are NaN if no estimate was asked for. */
        double error = Double.POSITIVE_INFINITY;

        double otherError;
        int passes = 1;

        /** The error that the last two results alone suggest, and the factor by which that fell. */
        double change;

        double rate;

        Wavenumber(double k, int first) {
            this.k = k;
            this.first = first;
            level = first;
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

    private boolean canRefine() {
        return !(levels.isFixed() && march.isFixed());
    }

    /** The likely jobs of one wavenumber: the three levels that most take, and the check of what the case fixes. */
    Stream<March.Job> expected(double k, double cutoff) {
        int first = levels.indexFor(cutoff);
        return Stream.concat(
                        IntStream.range(first, first + (canRefine() ? 3 : 1)).mapToObj(levels::level),
                        levels.isFixed() && tolerance.isPresent() ? Stream.of(levels.check(first)) : Stream.empty())
                .map(level -> new March.Job(k, level, 1));
    }

    /** The memory for work on a level. */
    double bytes(int index, int wavenumbers) {
        int fields = (int) Math.min(march.context().threads(), 2L * wavenumbers);
        double bytes = levels.bytes(index, fields);
        if (levels.isFixed() && tolerance.isPresent()) {
            Level check = levels.check(index);
            bytes += check.layout().bytes(march.stepper(), check.cutoff(), fields);
        }
        return bytes;
    }

    /** Refuses a fixed step that is unstable on a fixed mesh. The limit is tightest at an end of the range of k. */
    void requireStable(double lowest, double highest) {
        if (!canRefine() && lowest > 0) {
            march.requireStable(levels.level(0), lowest);
            march.requireStable(levels.level(0), highest);
        }
    }

    /**
     * Evaluates a probe at positive wavenumbers.
     *
     * @param scale from the values so far, the size against which each one's error counts
     */
    List<Wavenumber> solve(Probe probe, double[] k, Function<List<Wavenumber>, double[]> scale) {
        List<Wavenumber> all = Arrays.stream(k)
                .mapToObj(value -> new Wavenumber(
                        value,
                        levels.indexFor(probe.cutoffFactor() * march.orbit().cutoff(value))))
                .toList();
        try (JobProgress progress = new JobProgress(probe.name() + ", " + k.length + " k", march.context())) {
            converge(probe, all, scale, progress);
            addErrorsOfFixedParts(probe, all, progress);
        }
        return all;
    }

    private void converge(
            Probe probe, List<Wavenumber> all, Function<List<Wavenumber>, double[]> scale, JobProgress progress) {
        List<double[]> guesses = march.read(probe, all.stream().map(this::job).toList(), progress.refining(0));
        for (int i = 0; i < all.size(); i++) {
            all.get(i).values = guesses.get(i);
            all.get(i).error = canRefine() ? Double.POSITIVE_INFINITY : 0;
        }
        int top =
                all.stream().mapToInt(wavenumber -> wavenumber.first + 1).max().orElse(0);
        for (int pass = 2; ; pass++) {
            double[] scales = scale.apply(all);
            List<Wavenumber> unconverged = IntStream.range(0, all.size())
                    .filter(i -> shouldRefine(probe, all.get(i), march.tolerance() * scales[i], top, all.size()))
                    .mapToObj(all::get)
                    .toList();
            if (unconverged.isEmpty()) {
                warnOfHiddenError(all, scales);
                return;
            }
            refine(probe, unconverged, progress.refining(pass - 1));
        }
    }

    private March.Job job(Wavenumber wavenumber) {
        // On a fixed mesh the stability limit stands still, so it has to be tightened for two runs to differ.
        double squeeze = levels.isFixed() ? Math.pow(levels.growth(), 2.0 * (wavenumber.level - wavenumber.first)) : 1;
        return new March.Job(wavenumber.k, levels.level(wavenumber.level), squeeze);
    }

    /**
     * Two results that agree only about as well as asked are confirmed by a third, if the value is erratic or if the third
     * costs little beside the work on the {@code top} level.
     */
    private boolean shouldRefine(Probe probe, Wavenumber wavenumber, double allowed, int top, int wavenumbers) {
        if (!canRefine() || wavenumber.passes == 1) {
            return canRefine();
        }
        boolean confirm = wavenumber.passes == 2 && (isErratic(probe) || wavenumber.level + 3 <= top);
        if (wavenumber.error <= (confirm ? allowed / 30 : allowed)) {
            return false;
        }
        int needed = 1;
        if (wavenumber.passes > 4) {
            // Do not spend hours on a goal that even fast convergence would not reach.
            double rate = wavenumber.rate > FASTEST_FALL ? wavenumber.rate : FASTEST_FALL;
            needed = (int) Math.max(
                    1, Math.min(MOST_LEVELS, Math.ceil(Math.log(wavenumber.error / allowed) / Math.log(rate))));
        }
        return wavenumber.level + needed <= wavenumber.first + MOST_LEVELS
                && bytes(wavenumber.level + needed, wavenumbers)
                        <= march.context().memory();
    }

    private boolean isErratic(Probe probe) {
        return probe.isErratic() && march.stepper().order() == TimeStepper.EXACT;
    }

    private void refine(Probe probe, List<Wavenumber> unconverged, DoubleConsumer progress) {
        unconverged.forEach(wavenumber -> wavenumber.level++);
        List<double[]> finer =
                march.read(probe, unconverged.stream().map(this::job).toList(), progress);

        for (int i = 0; i < unconverged.size(); i++) {
            Wavenumber wavenumber = unconverged.get(i);
            // Slow convergence leaves more error in the finer result than the difference shows.
            double slow = levels.isFixed() ? 1 : 1 / (Math.pow(levels.meshGrowth(wavenumber.level), order(probe)) - 1);
            double factor = Math.max(isErratic(probe) ? 2 : 1, slow);
            double before = wavenumber.change;
            wavenumber.error = 0;
            wavenumber.otherError = 0;
            wavenumber.compare(probe, finer.get(i), factor);
            wavenumber.change = wavenumber.error;
            wavenumber.rate = before / wavenumber.change;
            wavenumber.error = Math.max(wavenumber.change, before / (isErratic(probe) ? ERRATIC_FALL : FASTEST_FALL));
            wavenumber.values = finer.get(i);
            wavenumber.passes++;
        }
    }

    private int order(Probe probe) {
        return Math.min(probe.order(), levels.order());
    }

    private void warnOfHiddenError(List<Wavenumber> all, double[] scales) {
        if (tolerance.isEmpty()
                && IntStream.range(0, all.size()).anyMatch(i -> all.get(i).error > march.tolerance() * scales[i])) {
            march.context()
                    .warn(
                            "The stepper's own error could not be brought below 1e-4. Give a tolerance to have it reported.");
        }
    }

    private void addErrorsOfFixedParts(Probe probe, List<Wavenumber> all, JobProgress progress) {
        if (tolerance.isEmpty()) {
            for (Wavenumber wavenumber : all) {
                wavenumber.error = Double.NaN;
                wavenumber.otherError = Double.NaN;
            }
            return;
        }
        if (levels.isFixed()) {
            double gain = Math.pow(ResolutionLevels.CHECK_REFINEMENT, order(probe));
            addError(probe, all, progress.pass(0.7), gain, each -> new March.Job(each.k, levels.check(each.level), 1));
        }
        if (march.isFixed()) {
            double gain = Math.pow(2, Math.min(2, march.stepper().order()));
            addError(probe, all, progress.pass(0.9), gain, each -> new March.Job(each.k, levels.level(each.level), 2));
        }
    }

    /** Adds the error that shows against a run which should be {@code gain} times more accurate. */
    private void addError(
            Probe probe,
            List<Wavenumber> all,
            DoubleConsumer progress,
            double gain,
            Function<Wavenumber, March.Job> better) {
        List<double[]> checks = march.read(probe, all.stream().map(better).toList(), progress);
        for (int i = 0; i < all.size(); i++) {
            all.get(i).compare(probe, checks.get(i), gain / (gain - 1));
        }
    }
}

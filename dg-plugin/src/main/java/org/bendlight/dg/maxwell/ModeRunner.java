package org.bendlight.dg.maxwell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.dg.maxwell.ModeSum.Task;
import org.bendlight.dg.maxwell.RecordingPlan.Findings;
import org.jspecify.annotations.Nullable;

/** Runs modes side by side on all ranks and threads. */
final class ModeRunner {
    private static final double UNITS = 1e6;

    private final ModeProblem problem;
    private final RecordingPlan recording;
    private final ModeCheckpoints saved;
    private final RunContext context;

    /** A layout needs its mesh for its order, so that of a run is kept. */
    private final Map<Task, Double> orders = new ConcurrentHashMap<>();

    /** Those of the runs that have ended, until they are asked for. */
    private final Map<Task, ModeRun.Effort> efforts = new ConcurrentHashMap<>();

    /** When one run fails, those beside it stop at their next leg. */
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();

    ModeRunner(ModeProblem problem, RecordingPlan recording, ModeCheckpoints saved) {
        this.problem = problem;
        this.recording = recording;
        this.saved = saved;
        context = problem.context();
    }

    boolean fitsInMemory(Task task) {
        return problem.bytes(task, recording.frames().size()) <= context.memory();
    }

    /** The order at which the findings of a task converge. */
    double order(Task task) {
        return orders.computeIfAbsent(task, key -> problem.layout(key).order());
    }

    Findings findings(Task task) {
        return saved.findings(task);
    }

    /**
     * Afterwards, all ranks have the findings of each task. A device has room for more work in the same launches, so it also runs the
     * {@code likely} tasks of later rounds. They count for nothing until they are asked for.
     */
    void run(List<Task> tasks, List<Task> likely) {
        Ranks ranks = context.ranks();
        List<Task> open = tasks.stream().filter(task -> !saved.has(task)).toList();
        int[] owners = owners(open, ranks.count());
        List<Task> own = IntStream.range(0, open.size())
                .filter(n -> owners[n] == ranks.rank())
                .mapToObj(open::get)
                .toList();
        boolean looksAhead = context.device().isPresent() && ranks.count() == 1 && !own.isEmpty();
        runAhead(own, looksAhead ? likely : List.of());
        tasks.stream()
                .map(efforts::remove)
                .filter(Objects::nonNull)
                .forEach(effort -> context.countSteps(effort.unknowns(), effort.steps()));
        IntStream.range(0, open.size()).forEach(n -> saved.share(open.get(n), owners[n]));
        saved.endRound();
    }

    /** A mode that nobody has asked for must not end the run. */
    private void runAhead(List<Task> asked, List<Task> likely) {
        try {
            runAll(Stream.concat(asked.stream(), likely.stream().filter(task -> !saved.has(task) && fitsInMemory(task)))
                    .toList());
        } catch (ModeRun.BlowUp blowUp) {
            if (asked.contains(blowUp.task)) {
                throw blowUp;
            }
            failure.set(null);
            runAll(asked.stream().filter(task -> !saved.has(task)).toList());
        }
    }

    /** Each task goes to the rank that has the least work so far. */
    private static int[] owners(List<Task> tasks, int ranks) {
        double[] loads = new double[ranks];
        int[] owners = new int[tasks.size()];
        for (int n = 0; n < owners.length; n++) {
            owners[n] = IntStream.range(0, ranks)
                    .boxed()
                    .min(Comparator.comparingDouble(rank -> loads[rank]))
                    .orElseThrow();
            loads[owners[n]] += cost(tasks.get(n));
        }
        return owners;
    }

    private static double cost(Task task) {
        return UNITS * Math.pow(ModeSum.GROWTH, 3.0 * task.level());
    }

    private void runAll(List<Task> tasks) {
        long total = (long) tasks.stream().mapToDouble(ModeRunner::cost).sum();
        String label = tasks.stream()
                .map(task -> Integer.toString(task.p()))
                .distinct()
                .limit(6)
                .collect(Collectors.joining(", ", "fields, p = ", ""));
        try (RunContext.Progress progress = context.progress(label, total)) {
            double room =
                    (context.memory() - problem.frameBytes(recording.frames().size())) / 2;
            Optional<Device> device = context.device();
            if (device.isPresent()) {
                // A device may allow one buffer only a quarter of its memory.
                batches(tasks, 1, Math.min(room, device.get().memory() / 4))
                        .forEach(batch -> runTogether(batch, progress));
            } else {
                // Each run shares its own steps among the remaining threads.
                for (List<Task> batch : batches(tasks, ModeProblem.PLANNED_RUNS, room)) {
                    context.inParallel(batch.size(), i -> runTogether(List.of(batch.get(i)), progress));
                }
            }
        }
    }

    /** As many tasks at a time as fit in so many bytes, but no fewer than {@code least}. */
    private List<List<Task>> batches(List<Task> tasks, int least, double room) {
        List<List<Task>> batches = new ArrayList<>();
        double taken = 0;
        for (Task task : tasks) {
            double bytes = problem.layout(task).bytes(problem.stepper());
            if (batches.isEmpty()
                    || (taken + bytes > room && batches.get(batches.size() - 1).size() >= least)) {
                batches.add(new ArrayList<>());
                taken = 0;
            }
            batches.get(batches.size() - 1).add(task);
            taken += bytes;
        }
        return batches;
    }

    private void runTogether(List<Task> tasks, RunContext.Progress progress) {
        List<PlaneDiscretization.Field> fields = List.of();
        try {
            List<PlaneDiscretization.Layout> layouts =
                    tasks.stream().map(problem::layout).toList();
            fields = problem.discretization().startTogether(layouts, context);
            List<ModeRun> runs = new ArrayList<>();
            for (int n = 0; n < tasks.size(); n++) {
                Task task = tasks.get(n);
                runs.add(new ModeRun(
                        problem, recording, task, fields.get(n), listener(task, progress), saved.stateOf(task)));
                orders.put(task, layouts.get(n).order());
            }
            ModeRun.inStep(runs, context, run -> {
                saved.end(run.task(), run.findings());
                efforts.put(run.task(), run.effort());
            });
        } catch (RuntimeException e) {
            failure.compareAndSet(null, e);
            throw e;
        } finally {
            fields.forEach(PlaneDiscretization.Field::close);
        }
    }

    private DoubleConsumer listener(Task task, RunContext.Progress progress) {
        return share -> {
            RuntimeException elsewhere = failure.get();
            if (elsewhere != null) {
                throw elsewhere;
            }
            progress.advance(Math.round(share * cost(task)));
        };
    }
}

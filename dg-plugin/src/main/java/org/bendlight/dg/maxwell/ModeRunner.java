package org.bendlight.dg.maxwell;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.PlaneDiscretization;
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

    /** Afterwards, all ranks have the findings of each task. */
    void run(List<Task> tasks) {
        Ranks ranks = context.ranks();
        List<Task> open = tasks.stream().filter(task -> !saved.has(task)).toList();
        int[] owners = owners(open, ranks.count());
        runAll(IntStream.range(0, open.size())
                .filter(n -> owners[n] == ranks.rank())
                .mapToObj(open::get)
                .toList());
        IntStream.range(0, open.size()).forEach(n -> saved.share(open.get(n), owners[n]));
        saved.endRound();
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
            // Three at a time bound the memory. Each run shares its own steps among the remaining threads.
            for (List<Task> three : Lists.partition(tasks, 3)) {
                context.inParallel(three.size(), i -> runOne(three.get(i), progress));
            }
        }
    }

    private void runOne(Task task, RunContext.Progress progress) {
        DoubleConsumer travelled = share -> {
            RuntimeException elsewhere = failure.get();
            if (elsewhere != null) {
                throw elsewhere;
            }
            progress.advance(Math.round(share * cost(task)));
        };
        try {
            PlaneDiscretization.Layout layout = problem.layout(task);
            saved.end(task, new ModeRun(problem, recording, task, layout).run(travelled, saved.stateOf(task)));
            orders.put(task, layout.order());
        } catch (RuntimeException e) {
            failure.compareAndSet(null, e);
            throw e;
        }
    }
}

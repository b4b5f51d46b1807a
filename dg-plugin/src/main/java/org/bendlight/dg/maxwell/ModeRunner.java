package org.bendlight.dg.maxwell;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.parallel.Ranks;
import org.jspecify.annotations.Nullable;

/** Lays out and runs modes, side by side on all ranks and threads. */
final class ModeRunner implements ModeSum.Runner {
    private static final double UNITS = 1e6;

    /** A frame's points take this many bytes for each byte of the field, for the canvas and a few modes. */
    private static final double FRAME_SHARE = 0.5;

    private final WindowPath windowPath;
    private final PlaneDiscretization discretization;
    private final ModeRun.Method method;
    private final Bunch bunch;
    private final double reflection;
    private final double tolerance;
    private final ModeCheckpoints saved;

    /** A layout needs its mesh for its order, so that of a run is kept. */
    private final Map<ModeSum.Task, Double> orders = new ConcurrentHashMap<>();

    private RecordingPlan recording = new RecordingPlan(List.of(), new double[0], List.of());

    ModeRunner(
            WindowPath windowPath,
            PlaneDiscretization discretization,
            ModeRun.Method method,
            Bunch bunch,
            double reflection,
            double tolerance,
            ModeCheckpoints saved) {
        this.saved = saved;
        this.windowPath = windowPath;
        this.discretization = discretization;
        this.method = method;
        this.bunch = bunch;
        this.reflection = reflection;
        this.tolerance = tolerance;
    }

    void record(RecordingPlan wanted) {
        recording = wanted;
    }

    private Mode mode(ModeSum.Task task) {
        return Mode.of(task.index(), windowPath.chamber.height(), bunch.sigmaY().orElse(0));
    }

    PlaneDiscretization.Layout layout(ModeSum.Task task) {
        return discretization.layout(
                windowPath.problem(mode(task).alpha(), reflection, tolerance, task.level()),
                Math.pow(ModeSum.GROWTH, task.level()));
    }

    /** The memory while such a task and two coarser ones run, with this many frames. */
    double bytes(ModeSum.Task task, int frames) {
        double side = Math.min(method.context().threads(), 3);
        PlaneDiscretization.Problem window =
                windowPath.problem(mode(new ModeSum.Task(0, 0)).alpha(), reflection, tolerance, 0);
        double share = Math.min(1, window.window() / (window.to() - window.from()));
        return side * layout(task).bytes(method.stepper())
                + frames
                        * FRAME_SHARE
                        * Math.sqrt(share)
                        * layout(new ModeSum.Task(0, 0)).bytes(method.stepper());
    }

    /** About the seconds that a task takes. */
    double work(ModeSum.Task task) {
        return layout(task).work(method.stepper(), windowPath.end - windowPath.start)
                * windowPath.shareInUse(task.level());
    }

    @Override
    public boolean fitsInMemory(ModeSum.Task task) {
        return bytes(task, recording.frames().size()) <= method.context().memory();
    }

    @Override
    public List<ModeSum.Outcome> run(List<ModeSum.Task> tasks) {
        Ranks ranks = method.context().ranks();
        List<ModeSum.Task> open =
                tasks.stream().filter(task -> !saved.has(task)).toList();
        int[] owners = owners(open, ranks.count());
        List<ModeSum.Task> own = IntStream.range(0, open.size())
                .filter(n -> owners[n] == ranks.rank())
                .mapToObj(open::get)
                .toList();
        runAll(own);
        IntStream.range(0, open.size()).forEach(n -> saved.share(open.get(n), owners[n]));
        saved.endRound();
        return tasks.stream()
                .map(task -> new ModeSum.Outcome(
                        saved.findings(task),
                        Objects.requireNonNullElseGet(
                                orders.remove(task), () -> layout(task).order())))
                .toList();
    }

    /** Each task goes to the rank that has the least work so far. */
    private static int[] owners(List<ModeSum.Task> tasks, int ranks) {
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

    private static double cost(ModeSum.Task task) {
        return UNITS * Math.pow(ModeSum.GROWTH, 3.0 * task.level());
    }

    private void runAll(List<ModeSum.Task> tasks) {
        double[] costs = tasks.stream().mapToDouble(ModeRunner::cost).toArray();
        String label = tasks.stream()
                .map(task -> Integer.toString(mode(task).p()))
                .distinct()
                .limit(6)
                .collect(Collectors.joining(", ", "fields, p = ", ""));
        AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
        try (RunContext.Progress progress =
                method.context().progress(label, (long) Arrays.stream(costs).sum())) {
            // Three at a time bound the memory. Each run shares its own steps among the remaining threads.
            for (int from = 0; from < tasks.size(); from += 3) {
                int offset = from;
                method.context()
                        .inParallel(
                                Math.min(3, tasks.size() - from),
                                i -> runOne(
                                        tasks.get(offset + i),
                                        failure,
                                        share -> progress.advance(Math.round(share * costs[offset + i]))));
            }
        }
    }

    /** When one run fails, those beside it stop at their next leg. */
    private void runOne(
            ModeSum.Task task, AtomicReference<@Nullable RuntimeException> failure, DoubleConsumer travelled) {
        try {
            PlaneDiscretization.Layout layout = layout(task);
            saved.enter(
                    task,
                    runState -> new ModeRun(windowPath, recording, method, mode(task), task.level(), layout)
                            .run(
                                    share -> {
                                        RuntimeException elsewhere = failure.get();
                                        if (elsewhere != null) {
                                            throw elsewhere;
                                        }
                                        travelled.accept(share);
                                    },
                                    runState));

            orders.put(task, layout.order());
        } catch (RuntimeException e) {
            failure.compareAndSet(null, e);
            throw e;
        }
    }

    /** The longest stable step at the start, where the mesh has no corners. */
    <S extends Evolution> double stableStep(TimeStepper<S> stepper) {
        try (PlaneDiscretization.Field field = layout(new ModeSum.Task(0, 0)).start(method.context())) {
            field.moveWindow(windowPath.start - windowPath.behind(0), windowPath.start + windowPath.ahead(0));
            return stepper.stableStep(stepper.needs().cast(field));
        }
    }
}

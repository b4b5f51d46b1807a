package org.bendlight.fdtd.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.result.Results;
import org.bendlight.fdtd.setup.GridMethod;
import org.bendlight.fdtd.setup.GridRun;
import org.jspecify.annotations.Nullable;

/**
 * Takes runs to their ends, shows the fields to their watches, and takes checkpoints. A resumed solver asks for the same runs again:
 * those that had ended only get their watches back, and the last one goes on.
 */
final class TimeLoop implements Resumable {
    /** A run at a level of resolution, and whether the diagnostics and the snapshots follow it. */
    record Order(int level, boolean watched, boolean withSnapshots) {}

    /** A run with its watches. */
    record Job(GridRun run, List<GridFields.Watch<?>> watches) {}

    private final Function<Order, Job> jobs;
    private final Checkpoints checkpoints;
    private final RunContext context;
    private final List<Order> orders = new ArrayList<>();
    private final List<List<GridFields.Watch<?>>> watches = new ArrayList<>();
    private GridRun.@Nullable Session session;
    private @Nullable GridMethod method;
    private long steps;
    private long done;
    private int asked;

    TimeLoop(Function<Order, Job> jobs, Checkpoints checkpoints, RunContext context) {
        this.jobs = jobs;
        this.checkpoints = checkpoints;
        this.context = context;
    }

    private GridRun begin(Order order) {
        Job job = jobs.apply(order);
        orders.add(order);
        watches.add(job.watches());
        steps = job.run().timing().steps();
        method = job.run().method();
        context.countSteps(job.run().unknowns(), steps);
        return job.run();
    }

    @Override
    public void transfer(Archive archive) {
        int count = archive.count(orders.size());
        for (int n = 0; n < count; n++) {
            Order saved = archive.isLoading() ? new Order(0, false, false) : orders.get(n);
            Order order = new Order(
                    archive.count(saved.level()),
                    archive.count(saved.watched() ? 1 : 0) == 1,
                    archive.count(saved.withSnapshots() ? 1 : 0) == 1);
            if (archive.isLoading()) {
                GridRun run = begin(order);
                session = n == count - 1 ? run.start(true) : null;
            }
            watches.get(n).forEach(watch -> watch.transfer(archive));
        }
        done = (long) archive.number((double) done);
        Objects.requireNonNull(session).transfer(archive);
    }

    /** Whether the run that is asked for next was already under way, or over, at the checkpoint. */
    boolean isReplaying() {
        return asked < orders.size();
    }

    /** The order of that run. */
    Order replayed() {
        return orders.get(asked);
    }

    void go(Order order, Results results, boolean reported) {
        boolean resumed = isReplaying();
        if (++asked < orders.size()) {
            return;
        }
        if (!resumed) {
            done = 0;
            session = begin(order).start(false);
        }
        GridRun.Session running = Objects.requireNonNull(session);
        march(running, watches.get(asked - 1), resumed);
        running.finish(results, reported);
        Objects.requireNonNull(method).grid().close();
        session = null;
        method = null;
    }

    /** A checkpoint is taken after the watches have seen its step. */
    private void march(GridRun.Session running, List<GridFields.Watch<?>> following, boolean resumed) {
        long leg = running.leg();
        long interval = checkpoints.interval();
        try (RunContext.Progress progress = context.progress("steps", steps - done)) {
            if (!resumed) {
                show(running, following);
            }
            while (done < steps) {
                long next =
                        Math.min(steps, done + Math.min(leg - done % leg, Math.min(steps, interval - done % interval)));
                for (GridFields.Watch<?> watch : following) {
                    next = Math.min(next, watch.next(done + 1));
                }
                running.advance(done, next);
                progress.advance(next - done);
                done = next;
                if ((done % leg == 0 || done == steps)
                        && !Double.isFinite(running.view().energy())) {
                    throw RunFailedException.unstable("The fields had blown up by step " + done
                            + ". The stepper is unstable with this step and these boundaries.");
                }
                show(running, following);
                if (done % interval == 0 || checkpoints.isDue()) {
                    checkpoints.save();
                }
            }
        }
    }

    private void show(GridRun.Session running, List<GridFields.Watch<?>> following) {
        for (GridFields.Watch<?> watch : following) {
            if (watch.next(done) == done) {
                watch.see(done, running.view());
            }
        }
    }
}

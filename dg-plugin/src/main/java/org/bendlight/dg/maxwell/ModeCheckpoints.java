package org.bendlight.dg.maxwell;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.dg.maxwell.ModeSum.Task;
import org.bendlight.dg.maxwell.RecordingPlan.Findings;

/**
 * What a checkpoint holds of the modes' runs: the findings of those that have ended, and the last state that each of the others
 * left here. Runs do not depend on each other, so their states need not be of one moment, and a resumed solver simply asks for the
 * same runs again.
 */
final class ModeCheckpoints {

    private final Checkpoints checkpoints;
    private final Map<Task, Findings> ended = new LinkedHashMap<>();
    private final Map<Task, Stopped> underWay = new LinkedHashMap<>();
    private volatile int saves;
    private Ranks ranks = Ranks.ALONE;

    ModeCheckpoints(Checkpoints checkpoints) {
        this.checkpoints = checkpoints;
    }

    void open(Ranks among) {
        ranks = among;
        checkpoints.resume(archive -> {
            transfer(archive, ended, Findings::new, findings -> findings.transfer(archive));
            transfer(archive, underWay, Stopped::new, stopped -> stopped.transfer(archive));
        });
    }

    private static <T> void transfer(Archive archive, Map<Task, T> entries, Supplier<T> empty, Consumer<T> content) {
        double[] tasks = archive.array(entries.keySet().stream()
                .flatMapToDouble(task -> DoubleStream.of(task.index(), task.level()))
                .toArray());
        for (int n = 0; n < tasks.length; n += 2) {
            content.accept(entries.computeIfAbsent(new Task((int) tasks[n], (int) tasks[n + 1]), task -> empty.get()));
        }
    }

    /** Keeps the findings of a run that has ended. */
    synchronized void end(Task task, Findings found) {
        underWay.remove(task);
        ended.put(task, found);
    }

    synchronized Findings findings(Task task) {
        return Objects.requireNonNull(ended.get(task));
    }

    /** Gives all ranks the findings of a task that one has run. */
    void share(Task task, int owner) {
        Findings findings = ended.computeIfAbsent(task, key -> new Findings());
        if (ranks.count() > 1) {
            findings.transfer(
                    new Copy(ranks.rank() != owner, Archive.FORMAT, values -> ranks.broadcast(owner, values)));
            underWay.remove(task);
        }
    }

    /** Ranks meet only between two rounds of runs, so only there can they take a checkpoint. */
    void endRound() {
        if (ranks.count() > 1 && (checkpoints.isDue() || checkpoints.interval() < Long.MAX_VALUE)) {
            checkpoints.save();
        }
    }

    /** Whether a checkpoint has brought a task's findings. */
    synchronized boolean has(Task task) {
        return ended.containsKey(task);
    }

    RunState stateOf(Task task) {
        return new RunState(task);
    }

    /** One run's part of a checkpoint. */
    final class RunState {
        private final Task task;
        private int seen = saves;

        private RunState(Task task) {
            this.task = task;
        }

        /** Loads the run's state, if there is one. */
        boolean load(Resumable state) {
            Stopped stopped;
            synchronized (ModeCheckpoints.this) {
                stopped = underWay.get(task);
            }
            if (stopped != null) {
                Iterator<double[]> next = stopped.arrays.iterator();
                state.transfer(
                        new Copy(true, stopped.format, ignored -> next.next().clone()));
            }
            return stopped != null;
        }

        /** Tells of steps done. When the clock has made one run save, the others follow once, so that none falls far behind. */
        void passed(long before, long after, Resumable state) {
            if (ranks.count() > 1) {
                return;
            }
            boolean byClock = checkpoints.isDue();
            if (byClock || seen != saves || after / checkpoints.interval() > before / checkpoints.interval()) {
                Stopped stopped = new Stopped();
                state.transfer(new Copy(false, stopped.format, values -> {
                    stopped.arrays.add(values.clone());
                    return values;
                }));
                synchronized (ModeCheckpoints.this) {
                    underWay.put(task, stopped);
                    saves += byClock ? 1 : 0;
                    seen = saves;
                    checkpoints.save();
                }
            }
        }
    }

    /** The state of a run that is under way. It keeps its own format, since it may pass unread from an old checkpoint into a new one. */
    private static final class Stopped {
        private final List<double[]> arrays = new ArrayList<>();
        private int format = Archive.FORMAT;

        void transfer(Archive archive) {
            format = archive.format() >= 2 ? archive.count(format) : archive.format();
            archive.rows(arrays);
        }
    }

    private record Copy(boolean isLoading, int format, UnaryOperator<double[]> passage) implements Archive {
        @Override
        public double[] array(double[] values) {
            return passage.apply(values);
        }
    }
}

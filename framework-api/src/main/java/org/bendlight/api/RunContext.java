package org.bendlight.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Ranks;

/** What the runtime lends to components: a voice, threads and a memory budget. Its methods are thread-safe, apart from those for ranks. */
public interface RunContext {
    /** One thread, and no messages. With it a test can build a component without a run. */
    RunContext QUIET = new RunContext() {
        @Override
        public void notice(String message) {}

        @Override
        public void warn(String message) {}

        @Override
        public Progress progress(String task, long total) {
            return Progress.UNSEEN;
        }

        @Override
        public int threads() {
            return 1;
        }

        @Override
        public void inParallel(int count, IntConsumer task) {
            IntStream.range(0, count).forEach(task);
        }

        @Override
        public double memory() {
            return Runtime.getRuntime().maxMemory();
        }
    };

    /** Tells the user of a value that the model leaves out or a choice made for them. Repeats are dropped. */
    void notice(String message);

    /** Tells the user that the case strains the model, so that the results may mislead. */
    void warn(String message);

    /** Warns that a file for another code is less accurate than it should be. The run then ends as one that has missed its tolerance. */
    default void missTolerance(String message) {
        warn(message);
    }

    /**
     * Names a file that the case reads through another one, such as an included lattice, so that a resumed run and the ranks can tell
     * if it differs. Call it before the run. The runtime itself knows the files that keys name, and those of {@link Registry#columns}.
     */
    default void dependsOn(Path file) {}

    /** Starts to report a piece of work of {@code total} units. */
    Progress progress(String task, long total);

    /**
     * Counts steps that a solver has taken with a system of so many unknowns, of which a complex one counts once. A study shows the
     * largest system and the sum of all steps, which do not depend on the machine. Call it for each batch of steps.
     */
    default void countSteps(long unknowns, long steps) {}

    /** How many threads {@link #inParallel} uses. */
    int threads();

    /** Runs {@code task} for each index below {@code count}, waits, and rethrows the first failure. Calls may nest. */
    void inParallel(int count, IntConsumer task);

    /** The same for a few tasks that differ. The longest should come first. */
    default void together(Runnable... tasks) {
        inParallel(tasks.length, n -> tasks[n].run());
    }

    /** The processes that run this case together. A solver that never asks does all of its work on each of them. */
    default Ranks ranks() {
        return Ranks.ALONE;
    }

    /**
     * The ranks that may each keep a part of a file, while the components are built. Where a case is only checked, or the ranks have not
     * the same case and file, it is this process alone. It is collective.
     */
    default Ranks readersOf(Path file) {
        return Ranks.ALONE;
    }

    /** Deals tasks out among the ranks and their threads, and gives every rank all results. It is collective, so it cannot be nested. */
    default List<double[]> amongRanks(int count, IntFunction<double[]> task) {
        int ranks = ranks().count();
        int own = ranks().rank();
        double[][] results = new double[(count - own + ranks - 1) / ranks][];
        inParallel(results.length, n -> results[n] = task.apply(own + n * ranks));
        List<double[]> all = ranks().gather(List.of(results));
        return IntStream.range(0, count)
                .mapToObj(i -> all.get(i % ranks * (count / ranks) + Math.min(i % ranks, count % ranks) + i / ranks))
                .toList();
    }

    /** The device that the case asks for. Only a solver that {@link Solver#runsOnDevice} gets to run with one. */
    default Optional<Device> device() {
        return Optional.empty();
    }

    /** The memory that the solver may use on each rank, in bytes. */
    double memory();

    /** One piece of work under way. */
    interface Progress extends AutoCloseable {
        /** That of work which nobody watches. */
        Progress UNSEEN = new Progress() {
            @Override
            public void advance(long units) {}

            @Override
            public void close() {}
        };

        void advance(long units);

        @Override
        void close();
    }
}

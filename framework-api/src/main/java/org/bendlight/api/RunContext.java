package org.bendlight.api;

import java.util.function.IntConsumer;

/** What the runtime lends to components: a voice, threads and a memory budget. All methods are thread-safe. */
public interface RunContext {
    /** Tells the user of a value that the model leaves out or a choice made for them. Repeats are dropped. */
    void notice(String message);

    /** Tells the user that the case strains the model, so that the results may mislead. */
    void warn(String message);

    /** Starts to report a piece of work of {@code total} units. */
    Progress progress(String task, long total);

    /** How many threads {@link #inParallel} uses. */
    int threads();

    /** Runs {@code task} for each index below {@code count}, waits, and rethrows the first failure. Calls may nest. */
    void inParallel(int count, IntConsumer task);

    /** The memory that the solver may use, in bytes. */
    double memory();

    /** One piece of work under way. */
    interface Progress extends AutoCloseable {
        void advance(long units);

        @Override
        void close();
    }
}

package org.bendlight.runtime.output;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.bendlight.runtime.resources.CaseContext;
import org.jspecify.annotations.Nullable;

/**
 * Puts the tables before the bunches and snapshots, which are large and so the likeliest to exhaust the disk or the memory. What can
 * be held is written after the tables. What cannot is written at once, and only its failure waits.
 *
 * <p>A checkpoint holds nothing of this, so all is written before each.
 */
public final class DeferredWrites {
    private final CaseContext context;
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private @Nullable Runnable failure;

    public DeferredWrites(CaseContext context) {
        this.context = context;
    }

    public synchronized void later(Runnable writing) {
        waiting.add(writing);
    }

    /** With several ranks, a failure cannot wait: the others may be expecting a message from this writer. */
    public synchronized void now(Runnable writing) {
        if (context.resources().ranks().count() > 1) {
            writing.run();
        } else if (failure == null) {
            try {
                writing.run();
            } catch (UncheckedIOException | OutOfMemoryError e) {
                failure = () -> {
                    throw e;
                };
                context.warn("A bunch or snapshot could not be written. The run goes on to its tables or its next"
                        + " checkpoint, and then fails.");
            }
        }
    }

    /** Writes what has waited, and throws the failure that has. */
    public synchronized void flush() {
        while (!waiting.isEmpty()) {
            waiting.remove().run();
        }
        if (failure != null) {
            failure.run();
        }
    }
}

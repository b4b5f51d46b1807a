package org.bendlight.runtime.resources;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;

/**
 * Ctrl-C or SIGTERM. The JVM then runs its shutdown hooks beside the threads that compute, and halts once the hooks return. So each
 * piece of work under way, such as a study and one of its runs, leaves a handler here that saves what it can and tells the user.
 */
public final class Interruption {
    /** A launcher kills all ranks when one has ended, so none ends before the others have had this long. */
    private static final long LINGER = TimeUnit.SECONDS.toNanos(2);

    private final Ranks ranks;
    private final Deque<Runnable> handlers = new ArrayDeque<>();
    private final Thread hook = new Thread(this::request, "bendlight-interruption");
    private final CompletableFuture<Boolean> handled = new CompletableFuture<>();
    private volatile boolean requested;

    /** A handler's time on duty. */
    public interface Watch extends AutoCloseable {
        @Override
        void close();
    }

    public Interruption(Ranks ranks) {
        this.ranks = ranks;
    }

    /** What the working thread ends with. */
    public static RunFailedException failure() {
        return new RunFailedException("The run was interrupted.");
    }

    /** Has a handler called if an interruption comes before the watch is closed. Closing then waits for all handlers. */
    public synchronized Watch watch(Runnable handler) {
        if (requested) {
            throw failure();
        }
        if (handlers.isEmpty()) {
            Runtime.getRuntime().addShutdownHook(hook);
        }
        handlers.push(handler);
        return () -> {
            remove(handler);
            if (requested) {
                handled.join();
            }
        };
    }

    private synchronized void remove(Runnable handler) {
        handlers.remove(handler);
        try {
            if (handlers.isEmpty()) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        } catch (IllegalStateException shuttingDown) {
            // The hook has started already.
        }
    }

    /** Whether some work is under watch, so that work which starts now is a part of that. */
    public synchronized boolean isWatched() {
        return !handlers.isEmpty();
    }

    /** Whether a launcher may kill this process before its handlers are done. */
    public boolean isHurried() {
        return ranks.count() > 1;
    }

    public boolean isRequested() {
        return requested;
    }

    /** Does what the signal does: calls the handlers once, the innermost first. They may wait for the thread that computes. */
    public void request() {
        List<Runnable> onDuty;
        boolean again;
        synchronized (this) {
            again = requested;
            requested = true;
            onDuty = List.copyOf(handlers);
        }
        if (again) {
            handled.join();
            return;
        }
        try {
            onDuty.forEach(Runnable::run);
            if (isHurried()) {
                LockSupport.parkNanos(LINGER);
            }
        } finally {
            handled.complete(true);
        }
    }
}

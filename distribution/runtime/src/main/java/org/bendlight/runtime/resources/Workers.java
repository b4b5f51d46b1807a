package org.bendlight.runtime.resources;

import com.google.common.base.Throwables;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares indexed tasks among threads. The caller works too and waits only for tasks under way, so calls may nest.
 * Time-domain solvers call this several times for each step, so idle threads spin briefly before they sleep.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN = TimeUnit.MICROSECONDS.toNanos(300);
    private static final long NAP = TimeUnit.MICROSECONDS.toNanos(500);

    /** A turn of spinning that takes longer has lost its core in between. */
    private static final long LONGEST_TURN = TimeUnit.MICROSECONDS.toNanos(20);

    private static final int BATCHES_PER_THREAD = 32;
    private static final int LARGEST_BATCH = 16;

    private static final class Job {
        final int count;
        final IntConsumer task;
        final int depth;
        /** How many tasks a thread takes at once. With thousands of short ones, many threads would otherwise queue for the counters. */
        final int batch;

        final AtomicInteger next = new AtomicInteger();
        final AtomicInteger done = new AtomicInteger();
        final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Job(int count, IntConsumer task, int depth, int threads) {
            batch = Math.max(1, Math.min(LARGEST_BATCH, count / (BATCHES_PER_THREAD * threads)));
            this.count = count;
            this.task = task;
            this.depth = depth;
        }

        /** The first task of the next batch. */
        int claim() {
            return next.getAndAdd(batch);
        }

        boolean isOpen() {
            return done.get() < count;
        }
    }

    private final int threads;
    private final Thread owner = Thread.currentThread();
    private final LongAdder spinningNanos = new LongAdder();
    private final List<Thread> helpers = new ArrayList<>();
    private final Deque<Job> jobs = new ConcurrentLinkedDeque<>();
    private final AtomicInteger sleepers = new AtomicInteger();

    /** How many tasks each thread is inside of. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<int[]> depth = ThreadLocal.withInitial(() -> new int[1]);

    private volatile boolean closed;

    public Workers(int threads) {
        this.threads = threads;
    }

    public int threads() {
        return threads;
    }

    public void run(int count, IntConsumer task) {
        Job job = new Job(count, task, depth.get()[0], threads);
        int first = job.claim();
        boolean shared = count > 1 && threads > 1;
        if (shared) {
            jobs.addLast(job);
            wake(count - 1);
        }
        drain(job, first);
        if (shared) {
            jobs.removeLastOccurrence(job);
        }
        // While it waits, the caller helps with work nested inside other tasks, which is short and cannot wait for it.
        for (long patience = SPIN; job.isOpen(); patience = 0) {
            helpWhile(job::isOpen, job.depth + 1, patience);
            if (job.isOpen()) {
                LockSupport.parkNanos(NAP);
            }
        }
        Throwable thrown = job.failure.get();
        if (thrown != null) {
            Throwables.throwIfUnchecked(thrown);
        }
    }

    private void drain(Job job, int first) {
        int[] level = depth.get();
        int before = level[0];
        level[0] = job.depth + 1;
        for (int from = first; from < job.count; from = job.claim()) {
            int to = Math.min(job.count - from, job.batch) + from;
            try {
                for (int i = from; i < to && job.failure.get() == null; i++) {
                    job.task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                job.failure.compareAndSet(null, e);
            } finally {
                job.done.addAndGet(to - from);
            }
        }
        level[0] = before;
    }

    /** Returns early if no work comes within the first {@code patience}, or within a spin after the last work. */
    private void helpWhile(BooleanSupplier waiting, int leastDepth, long patience) {
        long last = System.nanoTime();
        for (long left = patience; left >= 0 && waiting.getAsBoolean(); ) {
            boolean helped = help(leastDepth);
            long turn = System.nanoTime() - last;
            last += turn;
            left = helped ? SPIN : left - turn;
            if (!helped && turn < LONGEST_TURN) {
                spinningNanos.add(turn);
            }
        }
    }

    /** Works on the oldest job of at least this depth that has tasks left, if there is one. */
    private boolean help(int leastDepth) {
        for (Job job : jobs) {
            if (job.depth >= leastDepth && job.next.get() < job.count) {
                drain(job, job.claim());
                return true;
            }
        }
        Thread.onSpinWait();
        return false;
    }

    private synchronized void wake(int wanted) {
        while (helpers.size() < Math.min(wanted + jobs.size() - 1, threads - 1)) {
            Thread helper = new Thread(this::serve, "bendlight-worker");
            helper.setDaemon(true);
            helpers.add(helper);
            helper.start();
        }
        if (sleepers.get() > 0) {
            helpers.forEach(LockSupport::unpark);
        }
    }

    private void serve() {
        while (!closed) {
            helpWhile(() -> !closed, 0, SPIN);
            sleepers.incrementAndGet();
            if (!closed && jobs.stream().noneMatch(job -> job.next.get() < job.count)) {
                LockSupport.park();
            }
            sleepers.decrementAndGet();
        }
    }

    /** The processor time so far of the thread that made this and of its helpers, less what they have spent spinning. */
    synchronized double cpuSeconds() {
        ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
        long nanos = Stream.concat(Stream.of(owner), helpers.stream())
                .mapToLong(thread -> clocks.getThreadCpuTime(thread.getId()))
                .sum();
        return 1e-9 * (double) (nanos - spinningNanos.sum());
    }

    @Override
    public synchronized void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }
}

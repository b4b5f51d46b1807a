package org.bendlight.runtime.variant;

import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Finds the most heap that some work holds, by collections at growing intervals, and tells how long they stopped it. */
final class HeapWatch implements AutoCloseable {
    private static final long FIRST_MILLIS = 5;
    private static final long LONGEST_MILLIS = 5000;

    private final double before = collect();
    private final CountDownLatch done = new CountDownLatch(1);
    private final Thread watcher = new Thread(this::watch, "bendlight-heap");
    private double most;
    private double paused;

    HeapWatch() {
        watcher.setDaemon(true);
        watcher.start();
    }

    private static double collect() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToDouble(usage -> (double) usage.getUsed())
                .sum();
    }

    private void watch() {
        for (long wait = FIRST_MILLIS;
                !Uninterruptibles.awaitUninterruptibly(done, wait, TimeUnit.MILLISECONDS);
                wait = Math.min(LONGEST_MILLIS, 2 * wait)) {
            long start = System.nanoTime();
            most = Math.max(most, collect() - before);
            paused += 1e-9 * (double) (System.nanoTime() - start);
        }
    }

    /** After {@link #close}. */
    double bytes() {
        return most;
    }

    /** After {@link #close}. */
    double pausedSeconds() {
        return paused;
    }

    @Override
    public void close() {
        done.countDown();
        Uninterruptibles.joinUninterruptibly(watcher);
    }
}

package org.bendlight.dg.plane;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.bendlight.api.RunContext;

/** Shares the groups of the window among threads. */
final class GroupShares {
    /** A thread gets at least this many groups, or sharing costs more than it saves. */
    private static final int LEAST_GROUPS = 4;

    /** Keeps the counters of different pairs of threads on different cache lines. */
    private static final int COUNTER_SPACING = 8;

    /** Work on the groups {@code from} to {@code to − 1} of the window, as share number {@code share}. */
    interface Task {
        void run(int share, int from, int to);
    }

    private final WindowBuffer buffer;
    private final RunContext context;
    private int[] cuts = new int[0];

    GroupShares(WindowBuffer buffer, RunContext context) {
        this.buffer = buffer;
        this.context = context;
    }

    int count() {
        return Math.max(1, Math.min(context.threads(), buffer.active.size() / LEAST_GROUPS));
    }

    /**
     * Two threads work towards each other through a stretch of the window. That evens out their loads, which differ with the beam and the
     * walls, and still leaves nearly every group in the cache that had it last.
     */
    void balance(Task task) {
        int shares = count();
        if (cuts.length != shares + 1) {
            cuts = new int[shares + 1];
        }
        Arrays.setAll(cuts, share -> (int) ((long) buffer.active.size() * share / shares));
        AtomicIntegerArray taken = new AtomicIntegerArray(COUNTER_SPACING * shares);
        context.inParallel(shares, share -> {
            int pair = share - share % 2;
            int from = cuts[pair];
            int to = cuts[Math.min(shares, pair + 2)];
            int done = 0;
            while (true) {
                int count = Math.min(
                        LEAST_GROUPS / 2, to - from - taken.getAndAdd(COUNTER_SPACING * pair, LEAST_GROUPS / 2));
                if (count <= 0) {
                    break;
                }
                int first = share == pair ? from + done : to - done - count;
                task.run(share, first, first + count);
                done += count;
            }
            if (share == pair) {
                cuts[share + 1] = from + done;
            }
        });
    }

    /** Splits the window as {@link #balance} last did, if it has not moved since. */
    void repeat(Task task) {
        int shares = count();
        if (cuts.length != shares + 1 || cuts[shares] != buffer.active.size()) {
            balance(task);
        } else {
            context.inParallel(shares, share -> task.run(share, cuts[share], cuts[share + 1]));
        }
    }
}

package org.bendlight.runtime;

import org.bendlight.api.parallel.Ranks;

/** What a run may use: threads in this process, and the ranks that run it together. */
public record Resources(int threads, Ranks ranks, double heap) {
    /** Solvers choose their resolution by the threads and the memory, so every rank takes the least that any has. It is collective. */
    public static Resources of(int threads, Ranks ranks) {
        return new Resources((int) -ranks.max(-threads), ranks, -ranks.max((double)
                -Runtime.getRuntime().maxMemory()));
    }

    public static Resources alone(int threads) {
        return of(threads, Ranks.ALONE);
    }

    public boolean isFirst() {
        return ranks.rank() == 0;
    }
}

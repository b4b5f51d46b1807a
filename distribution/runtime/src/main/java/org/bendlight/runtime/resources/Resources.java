package org.bendlight.runtime.resources;

import org.bendlight.api.parallel.MachineShare;
import org.bendlight.api.parallel.Ranks;

/** What a run may use: threads in this process, the ranks that run it together, and its share of the machine. */
public record Resources(int threads, Ranks ranks, double heap, MachineShare share, Interruption interruption) {
    public Resources(int threads, Ranks ranks, double heap) {
        this(threads, ranks, heap, MachineShare.WHOLE, new Interruption(ranks));
    }

    /** Solvers choose their resolution by the threads and the memory, so every rank takes the least that any has. It is collective. */
    public static Resources of(int threads, Ranks ranks) {
        return new Resources((int) -ranks.max(-threads), ranks, -ranks.max((double)
                -Runtime.getRuntime().maxMemory()));
    }

    public static Resources alone(int threads) {
        return of(threads, Ranks.ALONE);
    }

    public Resources sharing(MachineShare part) {
        return new Resources(threads, ranks, heap, part, interruption);
    }

    /** For work that this rank does on its own. */
    public Resources withoutRanks() {
        return new Resources(threads, Ranks.ALONE, heap, share, interruption);
    }

    /** For one of several runs that share this process. */
    public Resources dividedBy(int runs) {
        return new Resources(Math.max(1, threads / runs), ranks, heap / runs, share, interruption);
    }

    /** Refuses unless all ranks were given this command. It is collective. */
    public void requireSameCommand(String command) {
        RankAgreement.require(ranks, "commands", () -> command);
    }

    public boolean isFirst() {
        return ranks.rank() == 0;
    }
}

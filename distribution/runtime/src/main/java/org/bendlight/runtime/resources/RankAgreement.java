package org.bendlight.runtime.resources;

import java.util.function.Supplier;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.messages.RefusedException;

/** Ranks add up their shares of one job, so ranks with different jobs would blend them into a result that belongs to none. */
public final class RankAgreement {
    private RankAgreement() {}

    /** Whether all ranks have this text. It is collective. */
    static boolean holds(Ranks ranks, String text) {
        return !ranks.any(!text.equals(ranks.broadcast(0, text)));
    }

    /**
     * Refuses on all ranks, unless all have the same text. It is collective.
     *
     * @param what the text describes, in the plural
     */
    public static void require(Ranks ranks, String what, Supplier<String> text) {
        if (ranks.count() == 1) {
            return;
        }
        String own = text.get();
        String first = ranks.broadcast(0, own);
        int odd = (int) ranks.max(own.equals(first) ? 0 : ranks.rank());
        if (odd > 0) {
            String difference = Identity.firstDifference(first, ranks.broadcast(odd, own))
                    .map(lines -> ": rank 0 has " + lines.getKey() + ", and rank " + odd + " has " + lines.getValue())
                    .orElse("");
            throw new RefusedException(
                    "MPI",
                    "The ranks have different " + what + difference + ".",
                    "Ranks share one job, so give all the same. To let each process run its own, add --no-mpi.");
        }
    }
}

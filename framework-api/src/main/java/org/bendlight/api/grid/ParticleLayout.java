package org.bendlight.api.grid;

import java.util.Arrays;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;

/** Shares the particles of a grid among ranks, once at the start of a run. Each rank then gets the field wherever its particles are. */
public interface ParticleLayout {
    /**
     * The rank of each particle. Every rank asks with the same values, and must get the same answer.
     *
     * @param z the particles' places, in cells
     */
    int[] owners(double[] z, int ranks);

    /**
     * The same where each rank has only some of the particles so far: the rank that each of its own goes to. It is collective. By default,
     * every rank gathers all places for {@link #owners}, and so needs 12 bytes for each particle of the bunch.
     */
    default int[] destinations(double[] z, Ranks ranks) {
        Slabs slabs = Slabs.joined(ranks, z.length);
        int[] owners = owners(slabs.exchange(z, slabs.own().from(), 1, slabs::of, rank -> slabs.all()), ranks.count());
        return owners.length == slabs.all().size()
                ? Arrays.copyOfRange(owners, slabs.own().from(), slabs.own().to())
                : new int[0];
    }
}

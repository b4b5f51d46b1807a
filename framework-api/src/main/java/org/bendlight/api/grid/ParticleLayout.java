package org.bendlight.api.grid;

import org.bendlight.api.parallel.Ranks;

/** Shares the particles of a grid among ranks, once at the start of a run. Each rank then gets the field wherever its particles are. */
public interface ParticleLayout {
    /**
     * The rank that each of this rank's particles goes to. It is collective.
     *
     * @param z their places, in cells
     */
    int[] destinations(double[] z, Ranks ranks);
}

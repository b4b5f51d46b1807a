package org.bendlight.api.grid;

/** Shares the particles of a grid among ranks, once at the start of a run. Each rank then gets the field wherever its particles are. */
public interface ParticleLayout {
    /**
     * The rank of each particle. Every rank asks with the same values, and must get the same answer.
     *
     * @param z the particles' places, in cells
     */
    int[] owners(double[] z, int ranks);
}

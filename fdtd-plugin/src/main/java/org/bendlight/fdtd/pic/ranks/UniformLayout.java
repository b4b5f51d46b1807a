package org.bendlight.fdtd.pic.ranks;

import java.util.Arrays;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.parallel.Ranks;

/**
 * Leaves each rank the run of particles that it has drawn or read, so that all have the same work. In a quiet start those are stretches
 * along z. In any other order, every rank may need the field of the whole bunch.
 */
public final class UniformLayout implements ParticleLayout {

    @Override
    public int[] destinations(double[] z, Ranks ranks) {
        int[] own = new int[z.length];
        Arrays.fill(own, ranks.rank());
        return own;
    }
}

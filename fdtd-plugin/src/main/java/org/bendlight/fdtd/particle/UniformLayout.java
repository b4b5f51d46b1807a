package org.bendlight.fdtd.particle;

import java.util.stream.IntStream;
import org.bendlight.api.grid.ParticleLayout;

/** Deals the particles out in turn, wherever they are, so that all ranks have the same work. Every rank may need the field of the whole bunch. */
public final class UniformLayout implements ParticleLayout {
    @Override
    public int[] owners(double[] z, int ranks) {
        return IntStream.range(0, z.length).map(p -> p % ranks).toArray();
    }
}

package org.bendlight.fdtd.particle;

import java.util.stream.IntStream;
import org.bendlight.api.grid.ParticleLayout;

/** Equal numbers of particles for all ranks, wherever they are. Every rank may need the field of the whole bunch. */
public final class UniformLayout implements ParticleLayout {
    @Override
    public int[] owners(double[] z, int ranks) {
        return IntStream.range(0, z.length)
                .map(p -> (int) ((long) p * ranks / z.length))
                .toArray();
    }
}

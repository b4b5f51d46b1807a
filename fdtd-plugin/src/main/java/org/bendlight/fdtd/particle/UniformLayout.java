package org.bendlight.fdtd.particle;

import java.util.stream.IntStream;
import org.bendlight.api.grid.ParticleLayout;

/** Deals the particles out in turn, wherever they are, so that all ranks have the same work. They go in runs, which keeps neighbours together. Every rank may need the field of the whole bunch. */
public final class UniformLayout implements ParticleLayout {
    private static final int RUN = 4096;

    @Override
    public int[] owners(double[] z, int ranks) {
        long runs = ranks * Math.max(1L, z.length / RUN / ranks);
        return IntStream.range(0, z.length)
                .map(p -> (int) (p * runs / z.length % ranks))
                .toArray();
    }
}

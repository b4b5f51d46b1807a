package org.bendlight.lw.density;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.DensityEstimator;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.run.Context;
import org.bendlight.runtime.run.Resources;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/** Bunches as other codes draw them. */
final class Bunches {
    static final double SIGMA = 1e-4;

    private Bunches() {}

    /** Evenly spread between 0 and 1. */
    static double[] quantiles(int count) {
        return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) / count).toArray();
    }

    static double[] random(int count, long seed) {
        return new SplittableRandom(seed).doubles(count).toArray();
    }

    static double[] gaussian(double[] shares) {
        return Arrays.stream(shares)
                .map(u -> SIGMA * Math.sqrt(2) * Erf.erfInv(2 * u - 1))
                .toArray();
    }

    static BunchShare of(double[] z, double @Nullable [] weights) {
        Particles particles = new Particles(Species.ELECTRON, 1e9, 1e-15, z.length, weights);
        System.arraycopy(z, 0, particles.get(Particles.Coordinate.Z), 0, z.length);
        return BunchShare.whole(particles);
    }

    static <T> T with(int threads, Function<RunContext, T> work) {
        try (Context context = new Context(new Resources(threads, Ranks.ALONE, 1e9), Console.SILENT)) {
            return work.apply(context);
        }
    }

    static ChargeProfile estimate(BunchShare bunch) {
        return with(1, context -> new DensityEstimator(OptionalDouble.empty(), 3, false, context).estimate(bunch));
    }
}

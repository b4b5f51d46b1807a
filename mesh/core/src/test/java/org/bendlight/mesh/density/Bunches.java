package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.jspecify.annotations.Nullable;

/** Bunches from positions, and their line densities. */
final class Bunches {

    private Bunches() {}

    /** ⟨cos kz⟩ of the particles themselves. */
    static double bunching(double[] z, double k) {
        return Arrays.stream(z)
                .map(position -> Math.cos(k * position))
                .average()
                .orElseThrow();
    }

    /** The same of their line density. */
    static double bunching(ChargeProfile profile, double k) {
        LineCharge core = profile.core();
        return IntStream.range(0, core.points())
                .mapToDouble(i -> core.density()[i] * Math.cos(k * core.position(i)) * core.spacing())
                .sum();
    }

    static BunchShare of(double[] z, double @Nullable [] weights) {
        Particles particles = new Particles(Species.ELECTRON, 1e9, 1e-15, z.length, weights);
        System.arraycopy(z, 0, particles.get(Particles.Coordinate.Z), 0, z.length);
        return BunchShare.whole(particles);
    }

    static DensityEstimator started(BunchShare bunch) {
        DensityEstimator estimator = new DensityEstimator(OptionalDouble.empty(), 3, false, RunContext.QUIET);
        estimator.start(bunch, OptionalDouble.empty(), OptionalDouble.empty());
        return estimator;
    }

    /** Of a bunch that has started as another. */
    static ChargeProfile followed(BunchShare start, double[] later) {
        return started(start).estimate(of(later, null));
    }

    static ChargeProfile estimate(BunchShare bunch) {
        return new DensityEstimator(OptionalDouble.empty(), 3, false, RunContext.QUIET).estimate(bunch);
    }
}

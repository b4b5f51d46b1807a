package org.bendlight.io.diagnostics;

import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.mesh.density.DensityEstimator;

/** The current of a bunch of particles, from the line density that the effects use too. */
record Current(ChargeProfile density, double chargeTimesSpeed) {
    /** Fewer particles have no shape. */
    private static final int LEAST_PARTICLES = 30;

    private static final int BINS = 6;

    /** Empty for a bunch without length. The second run, which judges the first, filters less. */
    static Optional<Current> of(BunchShare bunch, boolean check, Moments moments, RunContext context) {
        if (bunch.total() < LEAST_PARTICLES || !(moments.z().qq() > 0)) {
            return Optional.empty();
        }
        return Optional.of(new Current(
                new DensityEstimator(OptionalDouble.empty(), BINS, check, context).estimate(bunch),
                bunch.totalWeight() * ofOneParticle(bunch.own())));
    }

    /** The current of one particle of weight 1 in each metre. */
    static double ofOneParticle(Particles particles) {
        return particles.chargeEach()
                * particles.species().beta(particles.referenceEnergy())
                * Constants.SPEED_OF_LIGHT;
    }

    /** In two dimensions, charge and current are per metre of y. */
    static String unit(String base, Space space) {
        return space == Space.TWO_D ? base + "/m" : base;
    }

    double at(double z) {
        return chargeTimesSpeed * density.at(z);
    }

    double peak() {
        return chargeTimesSpeed * density.peak();
    }
}

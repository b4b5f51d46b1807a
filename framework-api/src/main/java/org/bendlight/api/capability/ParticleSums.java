package org.bendlight.api.capability;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.bendlight.api.model.Particles.Coordinate;

/** Sums over particles that are costly to fetch, as those on a device are. They are taken where the particles are, and only they come back. */
public interface ParticleSums {
    /**
     * Asks for sums over the particles that {@link ParticleHistory#observe} would show.
     *
     * @param products the factors of each sum's terms, besides the particle's weight. A factor is a coordinate less that of the
     *     {@link Sums#origin}, so that a cold beam off the axis keeps its digits. No factors give the sum of the weights
     */
    void observeSums(Schedule when, List<List<Coordinate>> products, Consumer<Look> observer);

    /** As {@link ParticleHistory.Look}, with sums in place of the particles. */
    record Look(double s, Sums sums, DoubleSupplier fieldEnergy, boolean check) {}

    /**
     * The sums over a whole bunch. All are zero if it has no particles.
     *
     * @param referenceEnergy in eV
     * @param betaGamma that of the reference particle
     * @param origin the coordinates of one of the particles, in the order of {@link Coordinate}
     * @param values one for each product that was asked for
     * @param squaredWeights the sum of the weights' squares
     */
    record Sums(
            int count,
            double referenceEnergy,
            double betaGamma,
            double[] origin,
            double[] values,
            double squaredWeights) {}
}

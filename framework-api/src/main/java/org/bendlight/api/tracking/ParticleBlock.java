package org.bendlight.api.tracking;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.jspecify.annotations.Nullable;

/**
 * The particles from the index {@link #from} to below {@link #to} of a bunch: few enough to stay in the cache through several maps.
 * The arrays are those of all particles on this rank, in the coordinates of {@link Particles}. With p for a particle's momentum over the
 * reference's, the canonical pairs are (x, px), (y, py) and (z, energy/β₀p₀c).
 */
public final class ParticleBlock {
    private final Particles bunch;
    private final int from;
    private final int to;
    private final long seed;
    private final double momentum;

    /** The seed gives the block's random numbers. */
    public ParticleBlock(Particles bunch, int from, int to, long seed) {
        this.bunch = bunch;
        this.from = from;
        this.to = to;
        this.seed = seed;
        momentum = bunch.referenceMomentum();
    }

    public int from() {
        return from;
    }

    /** The part of this block from an index on. */
    public ParticleBlock from(int first) {
        return new ParticleBlock(bunch, first, to, seed);
    }

    public int to() {
        return to;
    }

    public double[] x() {
        return bunch.get(Particles.Coordinate.X);
    }

    public double[] px() {
        return bunch.get(Particles.Coordinate.PX);
    }

    public double[] y() {
        return bunch.get(Particles.Coordinate.Y);
    }

    public double[] py() {
        return bunch.get(Particles.Coordinate.PY);
    }

    public double[] z() {
        return bunch.get(Particles.Coordinate.Z);
    }

    /** The energy less the reference energy, in eV. */
    public double[] energy() {
        return bunch.get(Particles.Coordinate.ENERGY);
    }

    /** The particles' charges in units of {@link Particles#chargeEach}; null if all are 1. No map or kick may change them. */
    public double @Nullable [] weights() {
        return bunch.weights();
    }

    public Species species() {
        return bunch.species();
    }

    /** The total energy, in eV. */
    public double referenceEnergy() {
        return bunch.referenceEnergy();
    }

    /** In eV/c. */
    public double referenceMomentum() {
        return momentum;
    }

    /** Marks a particle as lost. The solver removes and counts it. */
    public void lose(int particle) {
        z()[particle] = Double.NaN;
    }

    /** Numbers that are the same on any number of threads. Ask once for a block. */
    public RandomGenerator random() {
        return new SplittableRandom(seed).split();
    }

    /** The exact drift: with ps = √(p² − px² − py²), Δx = L·px/ps and Δz = L·(1 − E/E₀ps). A particle that turns back is lost. */
    public void drift(double length) {
        double[] x = x();
        double[] px = px();
        double[] y = y();
        double[] py = py();
        double[] z = z();
        double[] energy = energy();
        double twiceE0 = 2 * referenceEnergy();
        double perE0 = 1 / referenceEnergy();
        double perP0Squared = 1 / (momentum * momentum);
        for (int i = from; i < to; i++) {
            double p2 = (energy[i] + twiceE0) * energy[i] * perP0Squared + 1;
            double lengthPerPs = length / Math.sqrt(p2 - px[i] * px[i] - py[i] * py[i]);
            x[i] += px[i] * lengthPerPs;
            y[i] += py[i] * lengthPerPs;
            z[i] += length - (energy[i] * perE0 + 1) * lengthPerPs;
        }
    }

    /**
     * Converts the coordinates to a reference that has gained energy, evenly over the length that the particles have just gone. The
     * solver calls this for {@link ElementMap#referenceGain}, and goes on with {@link Particles#withReferenceEnergy}.
     */
    public void changeReference(double gain, double length) {
        double before = referenceEnergy();
        double after = before + gain;
        double newMomentum = species().momentum(after);
        double angles = momentum / newMomentum;
        double speeds = newMomentum / after * before / momentum;
        double shift = length * ((before + after) / (momentum + newMomentum) - before / momentum) * newMomentum / after;
        scale(px(), angles, 0);
        scale(py(), angles, 0);
        scale(z(), speeds, shift);
        scale(energy(), 1, -gain);
    }

    private void scale(double[] values, double factor, double shift) {
        for (int i = from; i < to; i++) {
            values[i] = factor * values[i] + shift;
        }
    }
}

package org.bendlight.lw.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.lw.kernel.Lanes.SPECIES;
import static org.bendlight.lw.kernel.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.parallel.Fma;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * Solves q″ = −(k/p)·q in one plane, and delays each particle by half of the length and by the path ∫ q′²/2 that its angle adds.
 * A call for each plane makes a quadrupole.
 */
public record QuadrupoleKernel(double strength, double length) {
    /** The series for the sine and cosine are exact to rounding up to this |k|·L². */
    public static final double LARGEST_PHASE = 0.1;

    public void apply(ParticleBlock block, double[] q, double[] momentum) {
        int end = Lanes.endIfFused(block);
        if (end > block.from()) {
            vector(block, end, q, momentum);
        }
        plain(block.from(end), q, momentum);
    }

    private void plain(ParticleBlock block, double[] q, double[] momentum) {
        double[] z = block.z();
        double[] energy = block.energy();
        double twice = 2 * block.referenceEnergy();
        double perEnergy = 1 / block.referenceEnergy();
        double perSquare = 1 / (block.referenceMomentum() * block.referenceMomentum());
        for (int i = block.from(); i < block.to(); i++) {
            double perP = 1 / Math.sqrt(Fma.of((energy[i] + twice) * energy[i], perSquare, 1));
            double w = perP * (-strength * length * length);
            double sin = Fma.of(
                    Fma.of(
                            Fma.of(Fma.of(Fma.of(w, 1.0 / 39916800, 1.0 / 362880), w, 1.0 / 5040), w, 1.0 / 120),
                            w,
                            1.0 / 6),
                    w,
                    1);
            double cos = Math.sqrt(Fma.of(sin * sin, w, 1));
            double reach = sin * length;
            double start = q[i];
            double first = momentum[i];
            double angle = first * perP;
            double end = Fma.of(cos, start, reach * angle);
            double last = Fma.of(cos, first, reach * start * -strength);
            double invariant = Fma.of(first, angle, start * start * strength);
            double path = Fma.of(Fma.of(invariant, length, end * last - start * first) * perP, 0.25, length / 2);
            q[i] = end;
            momentum[i] = last;
            z[i] = Fma.of(Fma.of(energy[i], -perEnergy, -1) * perP, path, z[i] + length / 2);
        }
    }

    @SuppressWarnings("checkstyle:rawFma") // See Lanes.endIfFused.
    private void vector(ParticleBlock block, int limit, double[] q, double[] momentum) {
        double[] z = block.z();
        double[] energy = block.energy();
        double twice = 2 * block.referenceEnergy();
        double perEnergy = 1 / block.referenceEnergy();
        double perSquare = 1 / (block.referenceMomentum() * block.referenceMomentum());
        for (int i = block.from(); i < limit; i += WIDTH) {
            DoubleVector e = fromArray(SPECIES, energy, i);
            DoubleVector perP = broadcast(SPECIES, 1)
                    .div(e.add(twice).mul(e).fma(perSquare, 1).sqrt());
            DoubleVector w = perP.mul(-strength * length * length);
            DoubleVector sin = w.fma(1.0 / 39916800, 1.0 / 362880)
                    .fma(w, broadcast(SPECIES, 1.0 / 5040))
                    .fma(w, broadcast(SPECIES, 1.0 / 120))
                    .fma(w, broadcast(SPECIES, 1.0 / 6))
                    .fma(w, broadcast(SPECIES, 1));
            DoubleVector cos = sin.mul(sin).fma(w, broadcast(SPECIES, 1)).sqrt();
            DoubleVector reach = sin.mul(length);
            DoubleVector start = fromArray(SPECIES, q, i);
            DoubleVector first = fromArray(SPECIES, momentum, i);
            DoubleVector angle = first.mul(perP);
            DoubleVector end = cos.fma(start, reach.mul(angle));
            DoubleVector last = cos.fma(first, reach.mul(start).mul(-strength));
            DoubleVector invariant = first.fma(angle, start.mul(start).mul(strength));
            DoubleVector path = invariant
                    .fma(broadcast(SPECIES, length), end.mul(last).sub(start.mul(first)))
                    .mul(perP)
                    .fma(0.25, length / 2);
            end.intoArray(q, i);
            last.intoArray(momentum, i);
            e.fma(-perEnergy, -1)
                    .mul(perP)
                    .fma(path, fromArray(SPECIES, z, i).add(length / 2))
                    .intoArray(z, i);
        }
    }
}

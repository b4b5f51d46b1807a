package org.bendlight.lw.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.lw.kernel.Lanes.SPECIES;
import static org.bendlight.lw.kernel.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * Solves q″ = −(k/p)·q in one plane, and delays each particle by half of the length and by the path ∫ q′²/2 that its angle adds.
 * A call for each plane makes a quadrupole.
 */
public record QuadrupoleKernel(double strength, double length) {
    /** The series for the sine and cosine are exact to rounding up to this |k|·L². */
    public static final double LARGEST_PHASE = 0.1;

    public void apply(ParticleBlock block, double[] q, double[] momentum) {
        int end = Lanes.end(block);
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
            double perP = 1 / Math.sqrt((energy[i] + twice) * energy[i] * perSquare + 1);
            double w = perP * (-strength * length * length);
            double sin = (((((w * (1.0 / 39916800) + 1.0 / 362880) * w + 1.0 / 5040) * w + 1.0 / 120) * w + 1.0 / 6) * w
                    + 1);
            double cos = Math.sqrt(sin * sin * w + 1);
            double start = q[i];
            double force = start * -strength;
            double end = cos * start + sin * length * momentum[i] * perP;
            double last = cos * momentum[i] + sin * length * force;
            double path =
                    ((momentum[i] * momentum[i] * perP - force * start) * length + end * last - start * momentum[i])
                                    * perP
                                    * 0.25
                            + length / 2;
            q[i] = end;
            momentum[i] = last;
            z[i] = z[i] + length / 2 - (energy[i] * perEnergy + 1) * perP * path;
        }
    }

    private void vector(ParticleBlock block, int limit, double[] q, double[] momentum) {
        double[] z = block.z();
        double[] energy = block.energy();
        double twice = 2 * block.referenceEnergy();
        double perEnergy = 1 / block.referenceEnergy();
        double perSquare = 1 / (block.referenceMomentum() * block.referenceMomentum());
        for (int i = block.from(); i < limit; i += WIDTH) {
            DoubleVector e = fromArray(SPECIES, energy, i);
            DoubleVector perP = broadcast(SPECIES, 1.0)
                    .div(e.add(twice).mul(e).mul(perSquare).add(1.0).sqrt());
            DoubleVector w = perP.mul(-strength * length * length);
            DoubleVector sin = w.mul(1.0 / 39916800)
                    .add(1.0 / 362880)
                    .mul(w)
                    .add(1.0 / 5040)
                    .mul(w)
                    .add(1.0 / 120)
                    .mul(w)
                    .add(1.0 / 6)
                    .mul(w)
                    .add(1.0);
            DoubleVector cos = sin.mul(sin).mul(w).add(1.0).sqrt();
            DoubleVector reach = sin.mul(length);
            DoubleVector start = fromArray(SPECIES, q, i);
            DoubleVector first = fromArray(SPECIES, momentum, i);
            DoubleVector force = start.mul(-strength);
            DoubleVector end = cos.mul(start).add(reach.mul(first).mul(perP));
            DoubleVector last = cos.mul(first).add(reach.mul(force));
            DoubleVector path = first.mul(first)
                    .mul(perP)
                    .sub(force.mul(start))
                    .mul(length)
                    .add(end.mul(last))
                    .sub(start.mul(first))
                    .mul(perP)
                    .mul(0.25)
                    .add(length / 2);
            end.intoArray(q, i);
            last.intoArray(momentum, i);
            fromArray(SPECIES, z, i)
                    .add(length / 2)
                    .sub(e.mul(perEnergy).add(1.0).mul(perP).mul(path))
                    .intoArray(z, i);
        }
    }
}

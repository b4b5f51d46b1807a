package org.bendlight.lw.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.lw.kernel.Lanes.SPECIES;
import static org.bendlight.lw.kernel.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.bendlight.api.tracking.ParticleBlock;

/** Finds particles that are lost: those with a coordinate that is no number, or with no more than their rest energy. */
public final class LossKernel {
    private LossKernel() {}

    public static boolean isLost(ParticleBlock block, int i) {
        double sum = block.x()[i] + block.px()[i] + block.y()[i] + block.py()[i] + block.z()[i] + block.energy()[i];
        return !(Math.abs(sum) <= Double.MAX_VALUE
                && block.energy()[i] > block.species().restEnergy() - block.referenceEnergy());
    }

    public static boolean any(ParticleBlock block) {
        int end = Lanes.end(block);
        boolean found = end > block.from() && vector(block, end);
        for (int i = end; i < block.to(); i++) {
            found |= isLost(block, i);
        }
        return found;
    }

    private static boolean vector(ParticleBlock block, int end) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        double atRest = block.species().restEnergy() - block.referenceEnergy();
        boolean sound = true;
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector e = fromArray(SPECIES, energy, i);
            DoubleVector sum = fromArray(SPECIES, x, i)
                    .add(fromArray(SPECIES, px, i))
                    .add(fromArray(SPECIES, y, i))
                    .add(fromArray(SPECIES, py, i))
                    .add(fromArray(SPECIES, z, i))
                    .add(e);
            // A sum that is not finite gives NaN here, which fails the comparison.
            sound &= sum.sub(sum).add(e).compare(VectorOperators.GT, atRest).allTrue();
        }
        return !sound;
    }
}

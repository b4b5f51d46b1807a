package org.bendlight.lw.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.lw.kernel.Lanes.SPECIES;
import static org.bendlight.lw.kernel.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.tracking.ParticleBlock;

/** The exact drift. Its plain twin is {@link ParticleBlock#drift}. */
public final class DriftKernel {
    private DriftKernel() {}

    public static void apply(ParticleBlock block, double length) {
        int end = Lanes.end(block);
        if (end > block.from()) {
            vector(block, end, length);
        }
        block.from(end).drift(length);
    }

    private static void vector(ParticleBlock block, int end, double length) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        double twice = 2 * block.referenceEnergy();
        double perEnergy = 1 / block.referenceEnergy();
        double perSquare = 1 / (block.referenceMomentum() * block.referenceMomentum());
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector e = fromArray(SPECIES, energy, i);
            DoubleVector u = fromArray(SPECIES, px, i);
            DoubleVector v = fromArray(SPECIES, py, i);
            DoubleVector way = broadcast(SPECIES, length);
            DoubleVector time = way.div(e.add(twice)
                    .mul(e)
                    .mul(perSquare)
                    .add(1.0)
                    .sub(u.mul(u))
                    .sub(v.mul(v))
                    .sqrt());
            fromArray(SPECIES, x, i).add(u.mul(time)).intoArray(x, i);
            fromArray(SPECIES, y, i).add(v.mul(time)).intoArray(y, i);
            fromArray(SPECIES, z, i)
                    .add(way.sub(e.mul(perEnergy).add(1.0).mul(time)))
                    .intoArray(z, i);
        }
    }
}

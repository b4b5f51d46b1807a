package org.bendlight.lw.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.bendlight.api.parallel.Fma;
import org.bendlight.api.tracking.ParticleBlock;

/** Decides which particles of a block go through a vector loop. */
final class Lanes {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int WIDTH = SPECIES.length();

    /** Vector code is very slow until it is compiled, and a smaller bunch never repays that. */
    static final int LEAST_BUNCH = 30_000;

    private Lanes() {}

    /** The index from which the plain loop takes over. */
    static int end(ParticleBlock block) {
        return block.from() + (block.z().length < LEAST_BUNCH ? 0 : SPECIES.loopBound(block.to() - block.from()));
    }

    /**
     * The same for a loop that calls the vectors' own fma. The compiler stops inlining in a loop of some fifty operations, so a guard
     * around each would box its vectors. Without the instruction, the plain loop takes all particles instead.
     */
    static int endIfFused(ParticleBlock block) {
        return Fma.IS_FAST ? end(block) : block.from();
    }
}

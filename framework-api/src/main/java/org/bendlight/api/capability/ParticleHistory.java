package org.bendlight.api.capability;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;

/** A solver that moves particles along the beamline. */
public interface ParticleHistory {
    /** Asks to see the particles. The observer must neither keep nor change them. With several ranks, the first sees all, and the others none. */
    void observe(Schedule when, Consumer<Look> observer);

    /** The same without gathering the particles: each of the ranks that this returns sees its own, and the observer joins what they find. */
    default Ranks observeShares(Schedule when, Consumer<Look> observer) {
        observe(when, observer);
        return Ranks.ALONE;
    }

    /** As {@link #observeShares}, with each rank's particles given as its share of the whole bunch. */
    default void observeBunch(Schedule when, BiConsumer<Look, BunchShare> observer) {
        Ranks[] ranks = {Ranks.ALONE};
        ranks[0] = observeShares(when, look -> observer.accept(look, BunchShare.of(look.particles(), ranks[0])));
    }

    /** Present where the particles are costly to fetch. A diagnostic that needs only sums over them should then ask for those. */
    default Optional<ParticleSums> sums() {
        return Optional.empty();
    }

    /**
     * The particles at one position, in the beam frame.
     *
     * @param fieldEnergy gives the energy of the field; NaN if the solver has none
     * @param check whether this is a second run, at another resolution, whose only use is to judge the first
     */
    record Look(double s, Particles particles, DoubleSupplier fieldEnergy, boolean check) {}
}

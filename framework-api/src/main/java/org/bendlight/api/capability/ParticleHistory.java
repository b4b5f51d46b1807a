package org.bendlight.api.capability;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.bendlight.api.model.Particles;

/** A solver that moves particles along the beamline. */
public interface ParticleHistory {
    /** Asks to see the particles. The observer must neither keep nor change them. With several ranks, the first sees all, and the others none. */
    void observe(Schedule when, Consumer<Look> observer);

    /**
     * The particles at one position, in the beam frame.
     *
     * @param fieldEnergy gives the energy of the field; NaN if the solver has none
     * @param check whether this is a second run, at another resolution, whose only use is to judge the first
     */
    record Look(double s, Particles particles, DoubleSupplier fieldEnergy, boolean check) {}
}

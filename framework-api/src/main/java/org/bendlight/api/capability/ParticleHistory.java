package org.bendlight.api.capability;

import org.bendlight.api.model.Particles;

/** A solver that moves particles along the beamline. */
public interface ParticleHistory {
    /** Asks to see the particles as they cross rising positions s. The observer must neither keep nor change them. */
    void observe(double[] s, Observer observer);

    /** Looks at particles. */
    @FunctionalInterface
    interface Observer {
        /**
         * Called once for each position and run.
         *
         * @param index that of the position
         * @param check whether this is a second run, at another resolution, whose only use is to judge the first
         */
        void see(int index, Particles particles, boolean check);
    }
}

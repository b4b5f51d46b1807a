package org.bendlight.api.tracking;

/** The force of an effect at one position. It must not refer to the particles that it was found from, which move on, nor to their indices, which differ among ranks. */
@FunctionalInterface
public interface Kick {
    Kick NONE = (particles, length) -> {};

    /** Gives particles the force times a length. It may change any coordinate, and is called from several threads. */
    void apply(ParticleBlock particles, double length);

    /** The collective dE/ds in eV/m, as the mean over the slices at these values of the particles' z. The diagnostics wake and wake-rate add it up. */
    default double[] rates(double[] z) {
        return new double[z.length];
    }
}

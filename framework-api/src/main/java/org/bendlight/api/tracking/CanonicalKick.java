package org.bendlight.api.tracking;

/**
 * The field of a {@link CanonicalAction} at one position. {@link #apply} is the force on the canonical coordinates, by Hamilton's equations, and
 * {@link #rates} are those of E + qφ.
 */
public interface CanonicalKick extends Kick {
    /** Adds qφ to the particles' energies and qA to their momenta for the sign 1, and takes them away for −1. */
    void addPotentials(ParticleBlock particles, double sign);

    /** qφ in eV, as the mean over the slice at each z. The diagnostic wake counts it at both ends of the stretch. */
    double[] potential(double[] z);

    /**
     * For the sign 1: gives the force over the length that is still owed since the last kick, and makes the coordinates kinetic. The sign −1
     * undoes both. Override it only to read the field once for the two.
     */
    default void toKinetic(ParticleBlock particles, double owed, double sign) {
        if (sign > 0) {
            apply(particles, owed);
            addPotentials(particles, -1);
        } else {
            addPotentials(particles, 1);
            apply(particles, -owed);
        }
    }
}

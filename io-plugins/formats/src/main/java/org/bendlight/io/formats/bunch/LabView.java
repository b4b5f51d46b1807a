package org.bendlight.io.formats.bunch;

import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Particles;

/**
 * Particles as a file is to hold them, converted one value at a time so that a writer needs no copy. Positions are in
 * metres and momenta in eV/c. The reference particle is at z = 0 at the time 0.
 *
 * @param atOnePlace whether they are taken as they cross that plane, or else where they are at that time
 */
public record LabView(Particles particles, boolean atOnePlace) {
    public int count() {
        return particles.count();
    }

    /** The magnitude in coulombs. */
    public double charge(int i) {
        return particles.chargeEach() * particles.weight(i);
    }

    /** The total energy in eV. */
    public double energy(int i) {
        return particles.referenceEnergy() + particles.get(Particles.Coordinate.ENERGY)[i];
    }

    public double x(int i) {
        return particles.get(Particles.Coordinate.X)[i] + (atOnePlace ? 0 : lead(i) * px(i) / energy(i));
    }

    public double y(int i) {
        return particles.get(Particles.Coordinate.Y)[i] + (atOnePlace ? 0 : lead(i) * py(i) / energy(i));
    }

    /** The particle's z, or for {@code atOnePlace} its time in seconds. */
    public double along(int i) {
        return atOnePlace ? -lead(i) / Constants.SPEED_OF_LIGHT : lead(i) * pz(i) / energy(i);
    }

    public double px(int i) {
        return particles.get(Particles.Coordinate.PX)[i] * particles.referenceMomentum();
    }

    public double py(int i) {
        return particles.get(Particles.Coordinate.PY)[i] * particles.referenceMomentum();
    }

    public double pz(int i) {
        double rest = particles.species().restEnergy();
        return Math.sqrt(Math.max(0, (energy(i) - rest) * (energy(i) + rest) - px(i) * px(i) - py(i) * py(i)));
    }

    /** How early the particle crosses the plane, times c. */
    private double lead(int i) {
        return particles.get(Particles.Coordinate.Z)[i] / particles.species().beta(particles.referenceEnergy());
    }
}

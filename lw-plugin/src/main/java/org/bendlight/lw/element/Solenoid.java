package org.bendlight.lw.element;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * A hard-edge solenoid of strength ks = qB/p₀. Its entrance gives Δpx = ks·y/2 and Δpy = −ks·x/2, and its exit the opposite. In
 * between, the momentum turns about the axis by ks·L/ps, on the exact helix (Forest, Beam Dynamics, 1998). Momenta stay kinetic.
 * Half of that turn is the Larmor angle, and the chord of the helix points along the momentum midway.
 */
record Solenoid(Settings settings) implements BuiltInElement {
    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(value = "strength: charge times field over the reference momentum", unit = Dimension.INVERSE_LENGTH)
            Optional<Double> ks,

            @Key(value = "field along the beam, in place of ks", unit = Dimension.MAGNETIC_FIELD)
            Optional<Double> field,

            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {
        Settings {
            if (ks.isPresent() == field.isPresent()) {
                throw BadInputException.atKey("", "A solenoid takes one of ks and field.", "Give just one.");
            }
        }
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        double ks = settings.ks()
                .orElseGet(() -> particles.species().sign()
                        * settings.field().orElseThrow()
                        * Constants.SPEED_OF_LIGHT
                        / particles.referenceMomentum());
        edge(particles, from == 0 ? ks : 0);
        helix(particles, ks, to - from);
        edge(particles, to == length() ? -ks : 0);
    }

    private static void edge(ParticleBlock particles, double jump) {
        double[] x = particles.x();
        double[] px = particles.px();
        double[] y = particles.y();
        double[] py = particles.py();
        for (int i = particles.from(); i < particles.to(); i++) {
            px[i] += jump * y[i] / 2;
            py[i] -= jump * x[i] / 2;
        }
    }

    private static void helix(ParticleBlock particles, double ks, double length) {
        double[] x = particles.x();
        double[] px = particles.px();
        double[] y = particles.y();
        double[] py = particles.py();
        double[] z = particles.z();
        double[] energy = particles.energy();
        for (int i = particles.from(); i < particles.to(); i++) {
            double lengthPerPs = length
                    / Math.sqrt(
                            Math.pow(Coordinates.momentum(particles, energy[i]), 2) - px[i] * px[i] - py[i] * py[i]);
            double larmor = ks * lengthPerPs / 2;
            double sin = StrictMath.sin(larmor);
            double cos = StrictMath.cos(larmor);
            double chord = larmor == 0 ? lengthPerPs : lengthPerPs * sin / larmor;
            double middleX = px[i] * cos + py[i] * sin;
            double middleY = py[i] * cos - px[i] * sin;
            x[i] += chord * middleX;
            y[i] += chord * middleY;
            px[i] = middleX * cos + middleY * sin;
            py[i] = middleY * cos - middleX * sin;
            z[i] += length - lengthPerPs * (1 + energy[i] / particles.referenceEnergy());
        }
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("solenoids", true);
    }

    @Override
    public String description() {
        return "a solenoid";
    }
}

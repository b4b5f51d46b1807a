package org.bendlight.lw.element;

import java.util.Optional;
import org.bendlight.api.model.Constants;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/** Shifts every particle alike, as MALIGN of elegant does. It first lets them fly by dz, and then adds to x, y, their slopes, t and δ. */
record Offset(Settings settings) implements BuiltInElement {
    record Settings(
            @Key(value = "added to x", unit = Dimension.LENGTH, byDefault = "0 m")
            double dx,

            @Key(value = "added to y", unit = Dimension.LENGTH, byDefault = "0 m")
            double dy,

            @Key(value = "a flight that takes up no s; it may be negative", unit = Dimension.LENGTH, byDefault = "0 m")
            double dz,

            @Key(value = "added to the slope in x", unit = Dimension.ANGLE, byDefault = "0 rad")
            double dxp,

            @Key(value = "added to the slope in y", unit = Dimension.ANGLE, byDefault = "0 rad")
            double dyp,

            @Key(value = "a delay", unit = Dimension.TIME, byDefault = "0 s")
            double dt,

            @Key(value = "added to the momentum, as a share of the reference", byDefault = "0")
            double dp,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        Coordinates.fly(particles, settings.dz());
        Coordinates.add(particles, particles.x(), settings.dx());
        Coordinates.add(particles, particles.y(), settings.dy());
        Coordinates.add(
                particles,
                particles.z(),
                -settings.dt() * Constants.SPEED_OF_LIGHT * particles.species().beta(particles.referenceEnergy()));
        if (settings.dxp() != 0 || settings.dyp() != 0 || settings.dp() != 0) {
            for (int i = particles.from(); i < particles.to(); i++) {
                turn(particles, i, settings.dxp(), settings.dyp(), settings.dp());
            }
        }
    }

    /** Adds to the slopes and the δ of one particle, to first order in the slopes. */
    static void turn(ParticleBlock particles, int i, double dxp, double dyp, double dp) {
        double p = Coordinates.momentum(particles, particles.energy()[i]);
        particles.px()[i] += particles.px()[i] * dp / p + dxp * (p + dp);
        particles.py()[i] += particles.py()[i] * dp / p + dyp * (p + dp);
        if (dp != 0) {
            particles.energy()[i] = Coordinates.energy(particles, p - 1 + dp);
        }
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("offsets", true);
    }

    @Override
    public String description() {
        return "an offset of the beam";
    }
}

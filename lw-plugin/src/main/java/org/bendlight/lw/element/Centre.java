package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/** Subtracts the bunch's mean from some coordinates, as CENTER of elegant does. It stands for perfect steering. */
record Centre(Settings settings, double[] means) implements BuiltInElement.Tuned {
    /** Those of x′ and y′ are slopes. That of the energy is δ, whose change leaves the slopes as they are. */
    enum Axis {
        X,
        XP,
        Y,
        YP,
        Z,
        ENERGY
    }

    record Settings(
            @Key(value = "the coordinates whose means become zero", byDefault = "[x, xp, y, yp]")
            List<Axis> coordinates,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Inject
    Centre(Settings settings) {
        this(settings, new double[6]);
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        ParticleBlock all = new ParticleBlock(bunch.own(), 0, bunch.own().count(), 0);
        double[] sums = new double[3];
        for (int i = 0; i < all.to(); i++) {
            double p = Coordinates.momentum(all, all.energy()[i]);
            double weight = Coordinates.weight(all, i);
            sums[0] += weight * all.px()[i] / p;
            sums[1] += weight * all.py()[i] / p;
            sums[2] += weight * (p - 1);
        }
        double[] totals = bunch.ranks().sum(sums);
        double charge = bunch.totalWeight();
        double[] found = {
            bunch.mean(Particles.Coordinate.X),
            totals[0] / charge,
            bunch.mean(Particles.Coordinate.Y),
            totals[1] / charge,
            bunch.mean(Particles.Coordinate.Z),
            totals[2] / charge
        };
        Arrays.setAll(found, n -> settings.coordinates().contains(Axis.values()[n]) ? found[n] : 0);
        return new Centre(settings, found);
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        Coordinates.add(particles, particles.x(), -means[0]);
        Coordinates.add(particles, particles.y(), -means[2]);
        Coordinates.add(particles, particles.z(), -means[4]);
        for (int i = particles.from(); i < particles.to(); i++) {
            Offset.turn(particles, i, -means[1], -means[3], -means[5]);
        }
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("centring of the beam", false);
    }

    @Override
    public String description() {
        return "a centring of the beam";
    }
}

package org.bendlight.lw.element;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.api.tracking.RandomKick;

/** Adds independent Gaussian numbers to x, y, their slopes and δ, as SCATTER of elegant does. */
record Scatter(Settings settings) implements BuiltInElement {
    record Settings(
            @Key(value = "rms added to x", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double x,

            @Key(value = "rms added to the slope in x", unit = Dimension.ANGLE, byDefault = "0 rad", min = 0)
            double xp,

            @Key(value = "rms added to y", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double y,

            @Key(value = "rms added to the slope in y", unit = Dimension.ANGLE, byDefault = "0 rad", min = 0)
            double yp,

            @Key(value = "rms added to the momentum, as a share of the reference", byDefault = "0", min = 0, max = 1)
            double dp,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        RandomGenerator random = particles.random();
        DoubleUnaryOperator draw = rms -> rms == 0 ? 0 : rms * random.nextGaussian();
        for (int i = particles.from(); i < particles.to(); i++) {
            particles.x()[i] += draw.applyAsDouble(settings.x());
            particles.y()[i] += draw.applyAsDouble(settings.y());
            Offset.turn(
                    particles,
                    i,
                    draw.applyAsDouble(settings.xp()),
                    draw.applyAsDouble(settings.yp()),
                    draw.applyAsDouble(settings.dp()));
        }
    }

    @Override
    public boolean isOptical() {
        return false;
    }

    @Override
    public Optional<RandomKick> randomKick(Species species, double energy) {
        double spread = settings.dp() * species.momentum(energy) * species.beta(energy);
        double[] rms = {settings.x(), settings.xp(), settings.y(), settings.yp(), 0, spread};
        return Optional.of(new RandomKick(rms, Optional.empty()));
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("scattering", false);
    }

    @Override
    public String description() {
        return "a scatterer";
    }
}

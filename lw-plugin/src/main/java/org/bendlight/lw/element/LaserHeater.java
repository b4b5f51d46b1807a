package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.api.tracking.RandomKick;

/**
 * A {@link Wiggler} with the kick ΔE = A·sin φ of a laser in its middle, where {@link LaserModulation} gives A. Each particle draws its own phase φ.
 * That stands for the dispersion behind the undulator, which smears the modulation at the laser's wavelength.
 *
 * <p>Source: Huang et al., Phys. Rev. ST Accel. Beams 7, 074401 (2004).
 */
record LaserHeater(Settings settings, Optional<Source> source, RunContext context) implements BeamlineEntry {
    record Settings(
            @Key(inline = true) Wiggler.Settings undulator,

            @Key(value = "the laser's peak power", unit = Dimension.POWER, min = 0)
            double power,

            @Key(
                    value = "its waist w0, which is twice the rms radius of its intensity",
                    unit = Dimension.LENGTH,
                    positive = true)
            double waist,

            @Key(
                    value = "its wavelength; by default the one that is resonant with the beam",
                    unit = Dimension.LENGTH,
                    positive = true)
            Optional<Double> wavelength,

            @Key(value = "x of its axis", unit = Dimension.LENGTH, byDefault = "0 m")
            double laserX,

            @Key(value = "y of its axis", unit = Dimension.LENGTH, byDefault = "0 m")
            double laserY,

            @Key(
                    value = "how far its waist lies behind the middle of the undulator",
                    unit = Dimension.LENGTH,
                    byDefault = "0 m")
            double focus,

            @Key(
                    value =
                            "the field of the half pole and the two whole ones at each end, as shares of the peak; by default all poles are alike",
                    byDefault = "[]")
            List<Double> endPoles) {
        Settings {
            double periods = undulator.length() / undulator.period();
            if (periods < 1 || periods > 1e4) {
                throw BadInputException.atKey(
                        "period",
                        "The undulator has " + Dimension.NONE.format(periods) + " periods.",
                        "Give it from 1 to 10,000.");
            }
            if (!endPoles.isEmpty()
                    && (endPoles.size() != 3
                            || periods < 2.5
                            || Math.abs(periods - Math.rint(periods)) > 1e-6
                            || Math.abs(endPoles.get(0) - 2 * endPoles.get(1) + 2 * endPoles.get(2) - 1) > 1e-3)) {
                throw BadInputException.atKey(
                        "end-poles",
                        "These end poles would deflect the beam.",
                        "Give three shares with a - 2b + 2c = 1, and at least three whole periods.");
            }
        }
    }

    @Override
    public List<Element> elements() {
        context.notice(
                "A laser heater gives each particle a random phase, so the bunch keeps no modulation at the laser's wavelength.");
        Wiggler half = new Wiggler(settings.undulator().half(LaserModulation.rmsField(settings)), source);
        Element placed = half.elements().get(0);
        return List.of(placed, new Laser(settings, Optional.empty()), placed);
    }

    /** The kick. {@code modulation} is there once it is tuned to a bunch. */
    private record Laser(Settings settings, Optional<LaserModulation> modulation) implements Element, ElementMap {
        @Override
        public String name() {
            return settings.undulator().name().orElse("");
        }

        @Override
        public String description() {
            return "a laser heater";
        }

        @Override
        public double length() {
            return 0;
        }

        @Override
        public Optional<ElementMap> map() {
            return Optional.of(this);
        }

        @Override
        public Optional<Substitute> substitute() {
            return Optional.empty();
        }

        @Override
        public boolean isOptical() {
            return false;
        }

        @Override
        public boolean dependsOnBunch() {
            return true;
        }

        @Override
        public ElementMap tunedTo(BunchShare bunch) {
            double energy = bunch.own().referenceEnergy() + bunch.mean(Particles.Coordinate.ENERGY);
            return new Laser(
                    settings,
                    Optional.of(new LaserModulation(settings, bunch.own().species(), energy)));
        }

        @Override
        public void advance(ParticleBlock particles, double from, double to) {
            LaserModulation laser = modulation.orElseThrow();
            RandomGenerator random = particles.random();
            double[] x = particles.x();
            double[] y = particles.y();
            double[] energy = particles.energy();
            for (int i = particles.from(); i < particles.to(); i++) {
                double sine = StrictMath.sin(Math.PI * (random.nextDouble() - 0.5));
                energy[i] += sine * laser.amplitude(x[i], y[i], particles.referenceEnergy() + energy[i]);
            }
        }

        @Override
        public Optional<RandomKick> randomKick(Species species, double energy) {
            LaserModulation laser = new LaserModulation(settings, species, energy);
            laser.requireResonance(label());
            DoubleBinaryOperator amplitude = (x, y) -> laser.amplitude(x, y, energy);
            return Optional.of(new RandomKick(new double[6], Optional.of(amplitude)));
        }
    }
}

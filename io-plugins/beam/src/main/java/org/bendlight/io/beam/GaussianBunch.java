package org.bendlight.io.beam;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A bunch that is Gaussian along every axis. */
record GaussianBunch(Settings settings) implements Bunch {
    record Settings(
            @Key(value = "rms length", unit = Dimension.LENGTH, positive = true)
            double sigmaZ,

            @Key(value = "rms width", unit = Dimension.LENGTH, min = 0)
            Optional<Double> sigmaX,

            @Key(value = "rms height", unit = Dimension.LENGTH, min = 0)
            Optional<Double> sigmaY,

            @Key(value = "magnitude of the total charge", unit = Dimension.CHARGE, positive = true)
            Optional<Double> charge,

            @Key(value = "total energy of a particle", unit = Dimension.ENERGY, positive = true)
            Optional<Double> energy,

            @Key(value = "kinetic energy of a particle, in place of energy", unit = Dimension.ENERGY, positive = true)
            Optional<Double> kineticEnergy,

            @Key(value = "kind of particle", byDefault = "electron")
            Species species) {
        Settings {
            if (energy.isPresent() && kineticEnergy.isPresent()) {
                throw BadInputException.atKey(
                        "kinetic-energy", "Both energy and kinetic-energy are given.", "Keep one of the two.");
            }
            if (energy.isPresent() && energy.get() <= species.restEnergy()) {
                throw BadInputException.atKey(
                        "energy",
                        "A total energy of " + Dimension.ENERGY.format(energy.get())
                                + " is not above the rest energy of " + Dimension.ENERGY.format(species.restEnergy())
                                + ".",
                        "Check the unit (meV is not MeV), or give kinetic-energy.");
            }
        }
    }

    @Inject
    GaussianBunch {}

    @Override
    public LineDensity lineDensity() {
        return new GaussianDensity(settings.sigmaZ());
    }

    @Override
    public Species species() {
        return settings.species();
    }

    @Override
    public OptionalDouble charge() {
        return unboxed(settings.charge());
    }

    @Override
    public OptionalDouble energy() {
        return unboxed(settings.energy()
                .or(() -> settings.kineticEnergy()
                        .map(kinetic -> kinetic + species().restEnergy())));
    }

    @Override
    public OptionalDouble sigmaX() {
        return unboxed(settings.sigmaX());
    }

    @Override
    public OptionalDouble sigmaY() {
        return unboxed(settings.sigmaY());
    }

    private static OptionalDouble unboxed(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}

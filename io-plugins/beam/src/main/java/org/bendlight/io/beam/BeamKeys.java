package org.bendlight.io.beam;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;

/** The keys that all bunches share, whatever their shape along z. */
record BeamKeys(
        @Key(value = "rms width, of a beam without divergence", unit = Dimension.LENGTH, min = 0)
        Optional<Double> sigmaX,

        @Key(value = "rms height, of a beam without divergence", unit = Dimension.LENGTH, min = 0)
        Optional<Double> sigmaY,

        @Key("the horizontal optics at s = 0, in place of sigma-x")
        Optional<Twiss> twissX,

        @Key("the vertical optics at s = 0, in place of sigma-y")
        Optional<Twiss> twissY,

        @Key(
                value = "magnitude of the total charge; per length in two dimensions",
                unit = Dimension.CHARGE,
                orUnit = Dimension.LINE_CHARGE,
                positive = true)
        Optional<Quantity> charge,

        @Key(value = "total energy of a particle", unit = Dimension.ENERGY, positive = true)
        Optional<Double> energy,

        @Key(value = "kinetic energy of a particle, in place of energy", unit = Dimension.ENERGY, positive = true)
        Optional<Double> kineticEnergy,

        @Key(value = "kind of particle", byDefault = "electron")
        Species species,

        @Key(
                value = "number of particles; without it the bunch is rigid",
                min = 1,
                max = 2e9,
                finer = Finer.WHEN_LARGER)
        Optional<Integer> particles,

        @Key(value = "rms energy spread of the particles at one z", unit = Dimension.ENERGY, min = 0)
        Optional<Double> energySpread,

        @Key(
                value = "relative energy change per length of z; a negative one gives the head less energy",
                unit = Dimension.INVERSE_LENGTH)
        Optional<Double> chirp,

        @Key(value = "how particles are placed: evenly and with exact moments, or by chance", byDefault = "quiet")
        Start start,

        @Key(value = "picks one of the possible placements", byDefault = "1", min = 0)
        int seed) {

    enum Start {
        QUIET,
        RANDOM
    }

    record Twiss(
            @Key(value = "normalised rms emittance", unit = Dimension.LENGTH, min = 0)
            double emittance,

            @Key(value = "beta function", unit = Dimension.LENGTH, positive = true)
            double beta,

            @Key(value = "minus half the slope of beta", byDefault = "0")
            double alpha) {}

    BeamKeys {
        requireOne(energy, "energy", kineticEnergy, "kinetic-energy");
        requireOne(sigmaX, "sigma-x", twissX, "twiss-x");
        requireOne(sigmaY, "sigma-y", twissY, "twiss-y");
        if (energy.isPresent() && energy.get() <= species.restEnergy()) {
            throw BadInputException.atKey(
                    "energy",
                    "A total energy of " + Dimension.ENERGY.format(energy.get()) + " is not above the rest energy of "
                            + Dimension.ENERGY.format(species.restEnergy()) + ".",
                    "Check the unit (meV is not MeV), or give kinetic-energy.");
        }
        if (energy.isEmpty() && kineticEnergy.isEmpty() && (twissX.isPresent() || twissY.isPresent())) {
            throw BadInputException.atKey(
                    twissX.isPresent() ? "twiss-x" : "twiss-y",
                    "A normalised emittance gives a size only with the beam's energy.",
                    "Add energy or kinetic-energy.");
        }
    }

    private static void requireOne(Optional<?> first, String firstKey, Optional<?> second, String secondKey) {
        if (first.isPresent() && second.isPresent()) {
            throw BadInputException.atKey(
                    secondKey, "Both " + firstKey + " and " + secondKey + " are given.", "Keep one of the two.");
        }
    }

    Optional<Double> totalEnergy() {
        return energy.or(() -> kineticEnergy.map(kinetic -> kinetic + species.restEnergy()));
    }

    /** A length of the bunch, which the case may give as the time that it takes to pass. Without an energy its speed is c. */
    double length(Quantity given) {
        return given.dimension() == Dimension.TIME
                ? given.value()
                        * Constants.SPEED_OF_LIGHT
                        * totalEnergy().map(species::beta).orElse(1.0)
                : given.value();
    }

    /** The emittance in (x, x′). */
    double geometric(Twiss twiss) {
        return twiss.emittance() / Math.sqrt(Math.pow(totalEnergy().orElseThrow() / species.restEnergy(), 2) - 1);
    }
}

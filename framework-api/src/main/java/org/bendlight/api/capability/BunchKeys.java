package org.bendlight.api.capability;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;

/** The keys of a {@link StandardBunch}, whatever its shape along z. A source's settings include them with {@code @Key(inline = true)}. */
public record BunchKeys(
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
        Species species) {
    /** The optics of one plane. */
    public record Twiss(
            @Key(value = "normalised rms emittance", unit = Dimension.LENGTH, min = 0)
            double emittance,

            @Key(value = "beta function", unit = Dimension.LENGTH, positive = true)
            double beta,

            @Key(value = "minus half the slope of beta", byDefault = "0")
            double alpha) {}

    public BunchKeys {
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

    /** In eV. */
    public Optional<Double> totalEnergy() {
        return energy.or(() -> kineticEnergy.map(kinetic -> kinetic + species.restEnergy()));
    }

    /** A length of the bunch, which the case may give as the time that it takes to pass. Without an energy its speed is c. */
    public double length(Quantity given) {
        return given.dimension() == Dimension.TIME
                ? given.value()
                        * Constants.SPEED_OF_LIGHT
                        * totalEnergy().map(species::beta).orElse(1.0)
                : given.value();
    }

    /** The rms size that these optics give. */
    double size(Twiss twiss) {
        double betaGamma = Math.sqrt(Math.pow(totalEnergy().orElseThrow() / species.restEnergy(), 2) - 1);
        return Math.sqrt(twiss.emittance() / betaGamma * twiss.beta());
    }
}

package org.bendlight.io.beam;

import java.util.Optional;
import org.bendlight.api.capability.BunchKeys;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/** The keys that bunches of all shapes have: those of any bunch, and those that make it of particles. */
record ShapedBunchKeys(
        @Key(inline = true) BunchKeys beam,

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

        @Key("a ripple on the current, to seed microbunching")
        Optional<Modulation> modulation,

        @Key(value = "how particles are placed: evenly and with exact moments, or by chance", byDefault = "quiet")
        Start start,

        @Key(value = "picks one of the possible placements", byDefault = "1", min = 0)
        int seed) {

    enum Start {
        QUIET,
        RANDOM
    }
}

package org.bendlight.lw.microbunching;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.optics.Lattice;

/** Tells a tracked run what the real bunch's shot noise would grow to. Macroparticles have another noise, which the line density filters away. */
public final class ShotNoise {
    /** It earns a warning from this gain on, if it leaves this share of the slice's own spread, which adds 4% to it. */
    private static final double LARGE_GAIN = 10;

    private static final double SHOWS = 0.3;

    /** The theory's time grows as the square of the number of bends, and beyond this would overtake that of tracking. */
    private static final int MOST_BENDS = 500;

    private ShotNoise() {}

    /** From a rough solution of the linear theory. That is skipped for a line without bends or forces, and for a bunch that it does not take. */
    public static void warn(Lattice lattice, Orbit path, Bunch bunch, List<Effect> effects, RunContext context) {
        if (path.bends().isEmpty() || effects.isEmpty()) {
            return;
        }
        if (path.bends().size() > MOST_BENDS) {
            context.notice(
                    "This line has too many bends for a quick estimate of the growth of shot noise. The solver 'microbunching' gives it.");
            return;
        }
        try {
            LinearTheory.Machine.of(lattice, path, bunch, context)
                    .filter(machine -> machine.hasSize() && machine.slice().energySpread() > 0)
                    .map(machine -> new LinearTheory(machine, effects, context).survey())
                    .filter(survey -> !TheoryLimits.isMixed(survey.solution()))
                    .ifPresent(survey -> warn(survey.solution(), survey.band(), context));
        } catch (RunFailedException | BadInputException failure) {
            // The tracked results stand without this estimate.
            context.notice("Linear theory could not estimate the growth of shot noise. " + failure.getMessage());
        }
    }

    private static void warn(Solution rough, Solution.Band band, RunContext context) {
        double peak = rough.peak(band, rough::noiseGain);
        double spread = rough.noiseEnergySpread(band);
        if (rough.noiseGain(peak) > LARGE_GAIN && spread > SHOWS * rough.uncorrelatedSpread()) {
            context.warn("The particles cannot represent the real bunch's shot noise, which this line amplifies about "
                    + rounded(Dimension.NONE, rough.noiseGain(peak)) + " times near the initial wavelength "
                    + rounded(Dimension.LENGTH, 2 * Math.PI / peak)
                    + ". By linear theory, that would add "
                    + (rough.noiseBunching(band) > TheoryLimits.SATURATION ? "up to " : "about ")
                    + rounded(Dimension.ENERGY, spread) + " in quadrature to the final slice energy spread of "
                    + rounded(Dimension.ENERGY, rough.uncorrelatedSpread())
                    + ". The solver 'microbunching' with the diagnostic 'gain' shows it.");
        }
    }

    private static String rounded(Dimension dimension, double value) {
        return dimension.format(
                Double.isFinite(value) ? new BigDecimal(value, new MathContext(2)).doubleValue() : value);
    }
}

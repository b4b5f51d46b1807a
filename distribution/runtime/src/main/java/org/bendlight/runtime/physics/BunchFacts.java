package org.bendlight.runtime.physics;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.Headline;
import org.bendlight.api.settings.Dimension;

/** A bunch in the terms of the field, so that a slip in a unit or a sign shows before the run. */
final class BunchFacts {
    private static final int POINTS = 1000;

    private BunchFacts() {}

    /** In two dimensions, charge and current are {@code perMetre}. */
    static Map<String, String> of(Bunch bunch, boolean perMetre) {
        Map<String, String> facts = new LinkedHashMap<>();
        String per = perMetre ? "/m" : "";
        double speed = Constants.SPEED_OF_LIGHT
                * (bunch.energy().isPresent()
                        ? bunch.species().beta(bunch.energy().getAsDouble())
                        : 1);
        facts.put("rms duration", text(bunch.lineDensity().rms() / speed, "s"));
        bunch.energy()
                .ifPresent(energy -> facts.put(
                        "total energy",
                        text(energy, "eV") + " (" + bunch.species().name().toLowerCase(Locale.ROOT) + "s)"));
        bunch.charge().ifPresent(charge -> {
            facts.put("charge", text(charge, "C" + per));
            facts.put("peak current", text(charge * speed * peak(bunch.lineDensity()), "A" + per));
        });
        bunch.spreads().ifPresent(spreads -> {
            double energy = bunch.energy().orElseThrow();
            double whole = Math.hypot(
                    spreads.energy(),
                    spreads.chirp() * energy * bunch.lineDensity().rms());
            facts.put(
                    "rms energy spread",
                    text(whole, "eV") + " or " + Dimension.NONE.format(100 * whole / energy) + "%, and "
                            + text(spreads.energy(), "eV") + " without the chirp");
            facts.put(
                    "chirp",
                    whole <= (1 + 1e-6) * spreads.energy() + 1e-14 * energy
                            ? "none"
                            : Dimension.INVERSE_LENGTH.format(spreads.chirp())
                                    + (spreads.chirp() < 0
                                            ? ": the head has less energy, so a chicane compresses"
                                            : ": the head has more energy, so a chicane stretches"));
            facts.put(
                    "normalised emittance",
                    emittance(spreads.emittanceX()) + " in x, " + emittance(spreads.emittanceY()) + " in y");
        });
        bunch.sigmaX().ifPresent(size -> facts.put("rms width", text(size, "m")));
        bunch.sigmaY().ifPresent(size -> facts.put("rms height", text(size, "m")));
        return facts;
    }

    private static double peak(LineDensity density) {
        return density.parts().stream()
                .flatMapToDouble(part -> {
                    double extent = part.shape().extent(1e-2);
                    return IntStream.rangeClosed(-POINTS, POINTS).mapToDouble(i -> part.centre() + extent * i / POINTS);
                })
                .map(density::at)
                .max()
                .orElseThrow();
    }

    private static String emittance(double value) {
        return new Headline("emittance", "", value, Double.NaN, "m").text();
    }

    private static String text(double value, String unit) {
        return Headline.text(value, Double.NaN, unit);
    }
}

package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates dE/ds of the particle at z when that particle is at s. */
record WakeRateDiagnostic(Settings settings, Beamline beamline, Optional<Source> source)
        implements Diagnostic<WakeRates> {
    private static final int MAX_ROWS = 10_000_000;

    record Settings(
            @Key(value = "positions along the beamline", unit = Dimension.LENGTH)
            Samples at,

            @Key(value = BunchPositions.Z_MEANING, unit = Dimension.LENGTH)
            Optional<Samples> z) {}

    @Inject
    WakeRateDiagnostic {}

    @Override
    public Class<WakeRates> needs() {
        return WakeRates.class;
    }

    @Override
    public Measurement attach(WakeRates solver) {
        double[] z = BunchPositions.within(BunchPositions.bunch(source).lineDensity(), settings.z());
        double[] s = BunchPositions.along(beamline, Optional.of(settings.at()), 0);
        if ((long) s.length * z.length > MAX_ROWS) {
            throw BadInputException.atKey(
                    "at", "The table would have more than " + MAX_ROWS + " rows.", "Ask for fewer positions.");
        }
        List<Supplier<Estimate>> requests = Arrays.stream(s)
                .mapToObj(station -> solver.requestRate(station, z))
                .toList();
        return results -> {
            List<Estimate> rates = requests.stream().map(Supplier::get).toList();
            results.add(new Table(
                    "wake-rate",
                    "Energy change per length; z > 0 is the head, and dE/ds > 0 is gain",
                    List.of(
                            new Column(
                                    "s_m",
                                    "s",
                                    "m",
                                    IntStream.range(0, s.length * z.length)
                                            .mapToDouble(i -> s[i / z.length])
                                            .toArray()),
                            new Column(
                                    "z_m",
                                    BunchPositions.Z_LABEL,
                                    "m",
                                    IntStream.range(0, s.length * z.length)
                                            .mapToDouble(i -> z[i % z.length])
                                            .toArray()),
                            new Column(
                                    "de_ds_ev_per_m",
                                    "dE/ds",
                                    "eV/m",
                                    rates.stream()
                                            .map(Estimate::values)
                                            .flatMapToDouble(Arrays::stream)
                                            .toArray()),
                            new Column(
                                    "error",
                                    "error",
                                    "eV/m",
                                    rates.stream()
                                            .map(Shares::uniformErrors)
                                            .flatMapToDouble(Arrays::stream)
                                            .toArray())),
                    List.of(new Table.Plot(
                            "Energy change per length",
                            "z_m",
                            List.of("de_ds_ev_per_m"),
                            Optional.of("error"),
                            Optional.of("s_m")))));
            results.accuracy(
                    "wake-rate",
                    rates.stream().mapToDouble(Estimate::share).max().orElseThrow());
        };
    }
}

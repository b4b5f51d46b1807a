package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.MicrobunchingGain;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the gain at the end of the beamline, and its growth along it. */
record GainDiagnostic(Settings settings) implements Diagnostic<MicrobunchingGain> {
    private static final int MOST_POINTS = 20_000;
    private static final double WIDEST = 1e6;

    record Settings(
            @Key(
                    value =
                            "wavenumbers at the start of the line, 2 pi over the wavelength; by default the band that has any gain",
                    unit = Dimension.INVERSE_LENGTH,
                    orUnit = Dimension.FREQUENCY,
                    positive = true,
                    max = 1e10)
            Optional<Samples> k) {
        Settings {
            double[] values = k.map(Samples::values).orElse(new double[] {1});
            if (values.length > MOST_POINTS
                    || Arrays.stream(values).max().orElseThrow()
                            > WIDEST * Arrays.stream(values).min().orElseThrow()) {
                throw BadInputException.atKey(
                        "k",
                        "These wavenumbers are too many, or too far apart.",
                        "Give at most 20,000, within a factor of a million.");
            }
        }
    }

    @Override
    public Class<MicrobunchingGain> needs() {
        return MicrobunchingGain.class;
    }

    @Override
    public Measurement attach(MicrobunchingGain solver) {
        Supplier<MicrobunchingGain.Spectrum> answer =
                solver.requestGain(settings.k().map(Samples::values));
        return results -> report(answer.get(), results);
    }

    private static void report(MicrobunchingGain.Spectrum spectrum, Results results) {
        results.add(atEnd(spectrum));
        results.add(alongLine(spectrum.growth()));
        spectrum.headlines().forEach(results::add);
        spectrum.seeded().ifPresent(seeded -> report(seeded, results));
        results.accuracy("gain", spectrum.gain().share());
        results.accuracy("energy modulation", spectrum.energyModulation().share());
        results.accuracy("gain of shot noise", spectrum.noiseGain().share());
    }

    /** Tracking gives the same table and headline, so that a study can compare the two. */
    static void report(MicrobunchingGain.Seeded seeded, Results results) {
        results.add(new Headline("modulation_gain", "gain of the seeded ripple", seeded.gain(), seeded.error(), ""));
        results.add(new Table(
                "modulation",
                "The gain of the ripple that the source has seeded",
                List.of(
                        new Column("k_per_m", "initial k", "1/m", new double[] {seeded.k()}),
                        new Column("gain", "gain", "", new double[] {seeded.gain()}),
                        new Column("error", "error", "", new double[] {seeded.error()})),
                List.of()));
        results.accuracy("modulation gain", seeded.error() / Math.max(1, seeded.gain()));
    }

    private static double[] wavelengths(double[] k, double compression) {
        return Arrays.stream(k)
                .map(value -> 2 * Math.PI / Math.abs(compression * value))
                .toArray();
    }

    private static Table atEnd(MicrobunchingGain.Spectrum spectrum) {
        List<Column> columns = List.of(
                new Column("k_per_m", "initial k", "1/m", spectrum.k()),
                new Column("gain", "gain", "", spectrum.gain().values()),
                new Column(
                        "energy_modulation_ev",
                        "energy modulation",
                        "eV",
                        spectrum.energyModulation().values()),
                new Column(
                        "noise_gain",
                        "gain of shot noise",
                        "",
                        spectrum.noiseGain().values()),
                new Column("error", "error", "", spectrum.gain().errors()),
                new Column("wavelength_m", "initial wavelength", "m", wavelengths(spectrum.k(), 1)),
                new Column(
                        "final_wavelength_m",
                        "final wavelength",
                        "m",
                        wavelengths(spectrum.k(), spectrum.compression())),
                new Column(
                        "energy_modulation_error_ev",
                        "error",
                        "eV",
                        spectrum.energyModulation().errors()),
                new Column("noise_gain_error", "error", "", spectrum.noiseGain().errors()));
        return new Table(
                "gain",
                "The microbunching gain of the central slice, at the end of the beamline",
                columns,
                List.of(
                        new Table.Plot(
                                "The gain against the initial wavelength",
                                "wavelength_m",
                                List.of("gain"),
                                Optional.of("error")),
                        new Table.Plot(
                                "The gain of a seed and of shot noise, against the final wavelength",
                                "final_wavelength_m",
                                List.of("noise_gain", "gain"),
                                Optional.empty()),
                        new Table.Plot(
                                "The final energy modulation for an initial bunching of 1",
                                "wavelength_m",
                                List.of("energy_modulation_ev"),
                                Optional.of("energy_modulation_error_ev"))));
    }

    private static Table alongLine(MicrobunchingGain.Growth growth) {
        int places = growth.s().length;
        List<Integer> rows =
                IntStream.range(0, places * growth.k().length).boxed().toList();
        List<Column> columns = List.of(
                Column.of("s_m", "s", "m", rows, n -> growth.s()[n % places]),
                Column.of("wavelength_m", "initial wavelength", "m", rows, n -> 2 * Math.PI / growth.k()[n / places]),
                Column.of("gain", "gain", "", rows, n -> growth.gain()[n / places][n % places]));
        return new Table(
                "gain-growth",
                "The gain from the start of the beamline up to s",
                columns,
                List.of(Table.Plot.map("How the gain grows along the line", "s_m", "wavelength_m", "gain")));
    }
}

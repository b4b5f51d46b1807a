package org.bendlight.fdtd.diagnostic;

import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.diagnostic.HarmonicInversion.Line;
import org.bendlight.fdtd.setup.Position;
import org.bendlight.fdtd.view.TimeSeries;

/** The frequencies at which any component of E rings at a point, once the source has ended. */
public record ResonanceDiagnostic(Settings settings, RunContext context) implements SeriesDiagnostic {
    private static final int LEAST_SAMPLES = 100;
    private static final double LEAST_PERIODS = 5;

    /** The keys of this diagnostic. */
    public record Settings(
            @Key("the point") Position at,

            @Key(value = "the lowest frequency", unit = Dimension.FREQUENCY, min = 0)
            double from,

            @Key(value = "the highest frequency", unit = Dimension.FREQUENCY, positive = true)
            double to,

            @Key(
                    value = "whether to list the lines that are certain, where the run is too short to tell all apart",
                    byDefault = "false")
            boolean partial) {
        public Settings {
            if (to <= from) {
                throw BadInputException.atKey("to", "The band is empty.", "Keep 'to' above 'from'.");
            }
        }
    }

    /** Frequencies are in Hz, and the damping in 1/s. */
    private record Spectrum(List<Line> lines, boolean incomplete) {
        double distance(Line line) {
            return lines.stream()
                    .mapToDouble(own -> Math.abs(own.frequency() - line.frequency()))
                    .min()
                    .orElse(line.frequency());
        }

        Column column(String name, String label, String unit, ToDoubleFunction<Line> value) {
            return new Column(
                    name, label, unit, lines.stream().mapToDouble(value).toArray());
        }
    }

    @Override
    public TimeSeries watch(GridFields.Setup setup) {
        Triple at = settings.at().inside(setup, "resonances");
        GridFields.Timing timing = setup.timing();
        double interval = timing.step() / Constants.SPEED_OF_LIGHT;
        long first = (long) Math.ceil(timing.quiet() / timing.step()) + 1;
        double needed = (double) first + Math.max(LEAST_SAMPLES, LEAST_PERIODS / (settings.to() * interval));
        if ((double) timing.steps() < needed) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "The run is too short for 'resonances'.",
                    "Let it last at least " + Dimension.TIME.format(needed * interval) + ".");
        }
        if (settings.to() * interval > 0.5) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "The steps resolve no frequency above " + Dimension.FREQUENCY.format(0.5 / interval) + ".",
                    "Lower 'to' of 'resonances', or shorten the step.");
        }
        LongUnaryOperator all = TimeSeries.every(1, setup);
        return new TimeSeries(
                setup,
                step -> all.applyAsLong(Math.max(step, first)),
                (step, view) -> Stream.of(Axis.values())
                        .mapToDouble(axis -> view.at(FieldComponent.electric(axis), at))
                        .toArray());
    }

    private Spectrum spectrum(TimeSeries series) {
        double rate = Constants.SPEED_OF_LIGHT / series.setup().timing().step();
        HarmonicInversion inversion = new HarmonicInversion(
                IntStream.range(0, 3).mapToObj(series::column).toArray(double[][]::new));
        return new Spectrum(
                inversion.between(settings.from() / rate, settings.to() / rate).stream()
                        .map(line -> new Line(
                                rate * line.frequency(), rate * line.damping(), line.amplitude(), rate * line.doubt()))
                        .toList(),
                inversion.isIncomplete());
    }

    private void admitGaps() {
        if (!settings.partial()) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "The run is too short to tell all resonances apart, so some would be missing.",
                    "Double the duration, or narrow the source's band. 'partial: true' in 'resonances' lists those that are certain.");
        }
        context.warn("The run is too short to tell all resonances apart, and some may be missing.");
    }

    @Override
    public double distance(TimeSeries first, TimeSeries second) {
        Spectrum other = spectrum(second);
        return spectrum(first).lines().stream()
                .mapToDouble(line -> other.distance(line) / line.frequency())
                .max()
                .orElse(0);
    }

    @Override
    public void report(GridFields.Outcome<TimeSeries> outcome, Results results) {
        Spectrum found = spectrum(outcome.result());
        if (found.incomplete()) {
            admitGaps();
        }
        Optional<Spectrum> other = outcome.other().map(this::spectrum);
        ToDoubleFunction<Line> error = line ->
                other.isEmpty() ? Double.NaN : outcome.factor() * other.get().distance(line);
        results.add(new Table(
                "resonances",
                "The frequencies at which the electric field rings",
                List.of(
                        found.column("frequency_hz", "frequency", "Hz", Line::frequency),
                        found.column("error", "error", "Hz", line -> error.applyAsDouble(line) + line.doubt()),
                        found.column("damping_per_s", "damping of the amplitude", "1/s", Line::damping),
                        found.column("amplitude_v_per_m", "amplitude", "V/m", Line::amplitude)),
                List.of(new Table.Plot("Resonances", "frequency_hz", List.of("amplitude_v_per_m"), Optional.empty()))));
        results.add(new Headline("resonances", "resonances", found.lines().size(), Double.NaN, ""));
        if (!found.lines().isEmpty()) {
            Line lowest = found.lines().get(0);
            results.add(new Headline(
                    "lowest_frequency_hz", "lowest frequency", lowest.frequency(), error.applyAsDouble(lowest), "Hz"));
        }
    }
}

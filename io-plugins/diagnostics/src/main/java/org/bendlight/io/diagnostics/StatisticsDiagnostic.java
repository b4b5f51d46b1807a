package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the moments of the particles along the beamline, and draws their phase space at its end. */
final class StatisticsDiagnostic implements Diagnostic<ParticleHistory> {
    record Settings(
            @Key(value = "positions along the beamline; by default 101", unit = Dimension.LENGTH)
            Optional<Samples> at) {}

    /** A column, from the moments at a position and at the start. */
    private record Measure(String name, String label, String unit, ToDoubleBiFunction<Moments, Moments> value) {}

    /** These are plotted, judged, and given as headlines. */
    private static final List<Measure> MAIN = List.of(
            new Measure(
                    "mean_energy_change_ev",
                    "mean energy change",
                    "eV",
                    (m, start) -> m.z().meanP() - start.z().meanP()),
            new Measure("rms_z_m", "rms length", "m", (m, start) -> Math.sqrt(m.z().qq())),
            new Measure("emittance_x_m", "normalised emittance in x", "m", (m, start) -> m.betaGamma() * m.x().area()));

    private static final List<Measure> OTHERS = List.of(
            new Measure(
                    "emittance_x_corrected_m",
                    "normalised emittance in x, less dispersion",
                    "m",
                    (m, start) -> m.correctedEmittance()),
            new Measure("emittance_y_m", "normalised emittance in y", "m", (m, start) -> m.betaGamma() * m.y().area()),
            new Measure("mean_energy_ev", "mean energy", "eV", (m, start) -> m.energy() + m.z().meanP()),
            new Measure("rms_energy_ev", "rms energy spread", "eV", (m, start) -> Math.sqrt(m.z().pp())),
            new Measure("mean_x_m", "mean x", "m", (m, start) -> m.x().meanQ()),
            new Measure("mean_px", "mean px/p0", "", (m, start) -> m.x().meanP()),
            new Measure("mean_y_m", "mean y", "m", (m, start) -> m.y().meanQ()),
            new Measure("mean_z_m", "mean z", "m", (m, start) -> m.z().meanQ()),
            new Measure("rms_x_m", "rms x", "m", (m, start) -> Math.sqrt(m.x().qq())),
            new Measure("rms_y_m", "rms y", "m", (m, start) -> Math.sqrt(m.y().qq())),
            new Measure("rms_px", "rms px/p0", "", (m, start) -> Math.sqrt(m.x().pp())),
            new Measure("rms_py", "rms py/p0", "", (m, start) -> Math.sqrt(m.y().pp())),
            new Measure("particles", "particles", "", (m, start) -> m.count()));

    private final double[] s;
    private final double[] seen;
    private final RunContext context;
    private final List<Moments> first = new ArrayList<>();
    private final List<Moments> check = new ArrayList<>();
    private final List<Snapshot> pictures = new ArrayList<>();

    @Inject
    StatisticsDiagnostic(Settings settings, Beamline beamline, RunContext context) {
        this.context = context;
        s = BunchPositions.along(beamline, settings.at(), 101);
        seen = DoubleStream.concat(Arrays.stream(s), DoubleStream.of(0, beamline.finiteLength()))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public Class<ParticleHistory> needs() {
        return ParticleHistory.class;
    }

    @Override
    public Measurement attach(ParticleHistory solver) {
        solver.observe(seen, (index, particles, isCheck) -> {
            Moments moments = Moments.of(particles, context);
            (isCheck ? check : first).add(moments);
            if (!isCheck && index == seen.length - 1) {
                pictures.addAll(PhaseSpace.of(particles, moments));
            }
        });
        return this::report;
    }

    private static double[] values(Measure measure, List<Moments> run) {
        return run.stream()
                .mapToDouble(moments -> measure.value().applyAsDouble(moments, run.get(0)))
                .toArray();
    }

    private Column column(String name, Measure measure, double[] values) {
        return new Column(
                name,
                measure.label(),
                measure.unit(),
                Arrays.stream(s)
                        .map(position -> values[Arrays.binarySearch(seen, position)])
                        .toArray());
    }

    private void report(Results results) {
        List<Column> columns = new ArrayList<>(List.of(new Column("s_m", "s", "m", s)));
        Stream.concat(MAIN.stream(), OTHERS.stream())
                .forEach(measure -> columns.add(column(measure.name(), measure, values(measure, first))));
        List<Table.Plot> plots = new ArrayList<>();
        for (Measure measure : MAIN) {
            double[] values = values(measure, first);
            double[] other = values(measure, check);
            double[] errors = IntStream.range(0, values.length)
                    .mapToDouble(i -> check.isEmpty() ? Double.NaN : 2 * Math.abs(other[i] - values[i]))
                    .toArray();
            Column error = column(measure.name().replaceFirst("_[a-z]+$", "_error"), measure, errors);
            columns.add(error);
            plots.add(new Table.Plot(
                    "The " + measure.label(), "s_m", List.of(measure.name()), Optional.of(error.name())));
            results.add(new Headline(
                    "final_" + measure.name(),
                    "final " + measure.label(),
                    values[values.length - 1],
                    errors[errors.length - 1],
                    measure.unit()));
            results.accuracy(
                    "statistics " + measure.name(),
                    Shares.of(error.values(), column("", measure, values).peak()));
        }
        plots.add(new Table.Plot(
                "The normalised emittance in x, less dispersion",
                "s_m",
                List.of("emittance_x_corrected_m"),
                Optional.empty()));
        plots.add(new Table.Plot("Beam sizes", "s_m", List.of("rms_x_m", "rms_y_m"), Optional.empty()));
        results.add(new Table("statistics", "Moments of the particles as they cross each position", columns, plots));
        pictures.forEach(results::add);
    }
}

package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;
import org.jspecify.annotations.Nullable;

/** Tabulates the moments of the particles along the beamline, and draws their phase space at its end. */
final class StatisticsDiagnostic implements Diagnostic<ParticleHistory>, Diagnostic.Measurement, Resumable {
    record Settings(
            @Key(value = "positions along the beamline; by default 101", unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key(value = BunchPositions.EVERY_MEANING, min = 1)
            Optional<Integer> every) {}

    /** The second run has half the steps, or cells 1.5 times smaller. At second order, this covers both. */
    private static final double ERROR_FACTOR = 2;

    /** A column, from the moments at a position and at the start. */
    private record Measure(String name, String label, String unit, ToDoubleBiFunction<Moments, Moments> value) {}

    /** These are plotted, judged, and given as headlines. */
    private static final List<Measure> MAIN = List.of(
            new Measure(
                    "mean_energy_change_ev",
                    "mean energy change",
                    "eV",
                    (m, start) -> (m.energy() - start.energy())
                            + (m.z().meanP() - start.z().meanP())),
            new Measure("rms_z_m", "rms length", "m", (m, start) -> Math.sqrt(m.z().qq())),
            new Measure("emittance_x_m", "normalised emittance in x", "m", (m, start) -> m.betaGamma() * m.x().area()));

    /** The same holds for this one where the orbit leaves the horizontal plane. */
    private static final Measure EMITTANCE_Y =
            new Measure("emittance_y_m", "normalised emittance in y", "m", (m, start) -> m.betaGamma() * m.y().area());

    /** These follow the errors, so that every older column keeps its place. */
    private static final List<Measure> LAST = List.of(
            new Measure(
                    "emittance_y_corrected_m",
                    "normalised emittance in y, less dispersion",
                    "m",
                    (m, start) -> m.correctedEmittance(m.y(), m.yEnergy(), m.pyEnergy())),
            new Measure("mean_py", "mean py/p0", "", (m, start) -> m.y().meanP()),
            new Measure("reference_energy_ev", "reference energy", "eV", (m, start) -> m.energy()));

    private static final List<Measure> OTHERS = List.of(
            new Measure(
                    "emittance_x_corrected_m",
                    "normalised emittance in x, less dispersion",
                    "m",
                    (m, start) -> m.correctedEmittance(m.x(), m.xEnergy(), m.pxEnergy())),
            EMITTANCE_Y,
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

    /** A run's rows, and the same at its start and end. Each has s, the field's energy, and the moments. */
    private record Run(List<double[]> rows, List<double[]> ends) {
        Run() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        double[] values(Measure measure, boolean atEnds) {
            return (atEnds ? ends : rows)
                    .stream()
                            .mapToDouble(row -> measure.value()
                                    .applyAsDouble(Moments.unpack(row, 2), Moments.unpack(ends.get(0), 2)))
                            .toArray();
        }
    }

    private final Schedule when;
    private final RunContext context;
    private final Space space;
    private final boolean planar;
    private final Run first = new Run();
    private final Run check = new Run();
    private Ranks ranks = Ranks.ALONE;
    private @Nullable Results target;

    @Inject
    StatisticsDiagnostic(Settings settings, Beamline beamline, Space space, RunContext context) {
        this.context = context;
        this.space = space;
        planar = beamline.isPlanar();
        when = BunchPositions.schedule(beamline, settings.at(), settings.every(), 101);
    }

    @Override
    public Class<ParticleHistory> needs() {
        return ParticleHistory.class;
    }

    @Override
    public Measurement attach(ParticleHistory solver) {
        ranks = solver.observeShares(
                when,
                look -> (look.check() ? check : first)
                        .rows()
                        .add(Moments.of(look.particles(), context, ranks)
                                .pack(look.s(), look.fieldEnergy().getAsDouble())));
        solver.observe(new Schedule.Evenly(2), look -> {
            Moments moments = Moments.of(look.particles(), context, Ranks.ALONE);
            (look.check() ? check : first).ends().add(moments.pack(look.s(), Double.NaN));
            if (!look.check() && first.ends().size() == 2) {
                PhaseSpace.of(look.particles(), moments).forEach(Objects.requireNonNull(target)::add);
            }
        });
        return this;
    }

    @Override
    public void start(Results results) {
        target = results;
    }

    @Override
    public void transfer(Archive archive) {
        Stream.of(first.rows(), first.ends(), check.rows(), check.ends()).forEach(archive::rows);
    }

    /** Two runs that look every so many steps do not look at the same places, and give no errors there. */
    private double[] errors(Measure measure, boolean atEnds) {
        double[] values = first.values(measure, atEnds);
        double[] other = check.values(measure, atEnds);
        return IntStream.range(0, values.length)
                .mapToDouble(
                        i -> other.length != values.length ? Double.NaN : ERROR_FACTOR * Math.abs(other[i] - values[i]))
                .toArray();
    }

    @Override
    public void report(Results results) {
        results.add(table());
        for (Measure measure : planar ? MAIN : withEmittanceY()) {
            results.add(new Headline(
                    "final_" + measure.name(),
                    "final " + measure.label(),
                    first.values(measure, true)[1],
                    errors(measure, true)[1],
                    measure.unit()));
            results.accuracy(
                    "statistics " + measure.name(),
                    Shares.of(errors(measure, false), column(measure).peak()));
        }
    }

    @Override
    public void reportSoFar(Results results) {
        if (!first.rows().isEmpty() && !first.ends().isEmpty()) {
            results.add(table());
        }
    }

    private static List<Measure> withEmittanceY() {
        return Stream.concat(MAIN.stream(), Stream.of(EMITTANCE_Y)).toList();
    }

    private Column column(Measure measure) {
        return new Column(measure.name(), measure.label(), measure.unit(), first.values(measure, false));
    }

    private Table table() {
        List<Column> columns = new ArrayList<>(List.of(new Column(
                "s_m",
                "s",
                "m",
                first.rows().stream().mapToDouble(row -> row[0]).toArray())));
        Stream.concat(MAIN.stream(), OTHERS.stream()).map(this::column).forEach(columns::add);
        columns.add(new Column(
                "field_energy_j",
                "field energy",
                space == Space.TWO_D ? "J/m" : "J",
                first.rows().stream().mapToDouble(row -> row[1]).toArray()));
        List<Table.Plot> plots = new ArrayList<>();
        for (Measure measure : withEmittanceY()) {
            Column error = new Column(
                    measure.name().replaceFirst("_[a-z]+$", "_error"), "error", measure.unit(), errors(measure, false));
            columns.add(error);
            if (!planar || MAIN.contains(measure)) {
                plots.add(new Table.Plot(
                        "The " + measure.label(), "s_m", List.of(measure.name()), Optional.of(error.name())));
            }
        }
        LAST.stream().map(this::column).forEach(columns::add);
        plots.add(new Table.Plot(
                "The normalised emittance in x, less dispersion",
                "s_m",
                List.of("emittance_x_corrected_m"),
                Optional.empty()));
        plots.add(new Table.Plot("Beam sizes", "s_m", List.of("rms_x_m", "rms_y_m"), Optional.empty()));
        return new Table("statistics", "Moments of the particles in the beam frame", columns, plots);
    }
}

package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Space;
import org.bendlight.api.result.Column;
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
            Optional<Integer> every,

            @Key(value = "whether the default positions include both ends of each bend", byDefault = "true")
            boolean atBends) {}

    /** These have errors. The tolerance governs the last only where the orbit leaves the horizontal plane. */
    private static final List<Moment> JUDGED =
            List.of(Moment.ENERGY_CHANGE, Moment.RMS_Z, Moment.EMITTANCE_X, Moment.EMITTANCE_Y);

    private static final List<Moment> FIRST = List.of(
            Moment.ENERGY_CHANGE,
            Moment.RMS_Z,
            Moment.EMITTANCE_X,
            Moment.CORRECTED_X,
            Moment.EMITTANCE_Y,
            Moment.MEAN_ENERGY,
            Moment.RMS_ENERGY,
            Moment.MEAN_X,
            Moment.MEAN_PX,
            Moment.MEAN_Y,
            Moment.MEAN_Z,
            Moment.RMS_X,
            Moment.RMS_Y,
            Moment.RMS_PX,
            Moment.RMS_PY,
            Moment.PARTICLES);

    /** These follow the errors, so that every older column keeps its place. */
    private static final List<Moment> LAST = List.of(Moment.CORRECTED_Y, Moment.MEAN_PY, Moment.REFERENCE_ENERGY);

    private static final int STATIONS = 101;

    /** An emittance plot ends at this multiple of what is not dispersion. */
    private static final double HEADROOM = 1.5;

    private final Schedule when;
    private final RunContext context;
    private final Space space;
    private final boolean planar;
    private final double seededPhase;
    private final BunchEnds ends;

    /** Each row has s, the field's energy, and the moments. */
    private final List<double[]> first = new ArrayList<>();

    private final List<double[]> check = new ArrayList<>();

    private @Nullable Results target;

    StatisticsDiagnostic(
            Settings settings, Beamline beamline, Optional<Source> source, Space space, RunContext context) {
        this.context = context;
        this.space = space;
        planar = beamline.isPlanar();
        seededPhase = Bunch.of(source)
                .flatMap(bunch -> bunch.modulation()
                        .map(ripple -> ripple.k() * bunch.lineDensity().rms()))
                .orElse(0.0);
        ends = new BunchEnds(source, space, context);
        when = settings.atBends() && settings.at().isEmpty() && settings.every().isEmpty()
                ? BunchPositions.withBends(beamline, STATIONS)
                : BunchPositions.schedule(beamline, settings.at(), settings.every(), STATIONS);
    }

    @Override
    public Class<ParticleHistory> needs() {
        return ParticleHistory.class;
    }

    @Override
    public Measurement attach(ParticleHistory solver) {
        solver.sums()
                .ifPresentOrElse(
                        sums -> sums.observeSums(
                                when,
                                Moments.PRODUCTS,
                                look -> addRow(look.s(), Moments.of(look.sums()), look.fieldEnergy(), look.check())),
                        () -> solver.observeBunch(
                                when,
                                (look, bunch) -> addRow(
                                        look.s(), Moments.of(bunch, context), look.fieldEnergy(), look.check())));
        ends.attach(
                solver,
                phaseSpace -> phaseSpace.pictures(planar, seededPhase).forEach(Objects.requireNonNull(target)::add));
        return this;
    }

    private void addRow(double s, Moments moments, DoubleSupplier fieldEnergy, boolean ofCheck) {
        (ofCheck ? check : first).add(moments.pack(s, fieldEnergy.getAsDouble()));
    }

    @Override
    public void start(Results results) {
        target = results;
    }

    @Override
    public void transfer(Archive archive) {
        Stream.of(first, ends.first, check, ends.check).forEach(archive::rows);
    }

    private double[] values(Moment moment, boolean ofCheck) {
        return (ofCheck ? check : first)
                .stream()
                        .mapToDouble(row -> moment.at(Moments.unpack(row, 2), ends.start(ofCheck)))
                        .toArray();
    }

    private double[] errors(Moment moment) {
        return ErrorEstimates.bySecondRun(values(moment, false), values(moment, true));
    }

    @Override
    public void report(Results results) {
        results.add(table());
        ends.report(results);
        for (Moment moment : planar ? JUDGED.subList(0, JUDGED.size() - 1) : JUDGED) {
            double peak = moment.equals(Moment.ENERGY_CHANGE)
                    ? energyScale()
                    : column(moment).peak();
            results.accuracy("statistics " + moment.name(), ErrorEstimates.relative(errors(moment), peak));
        }
    }

    /** A force within the bunch, such as space charge, moves energy about and leaves the mean. Its error is then judged by what it moves. */
    private double energyScale() {
        Moments start = ends.start(false);
        double mean = column(Moment.ENERGY_CHANGE).peak();
        double moved = first.stream()
                .mapToDouble(row -> Moments.unpack(row, 2).energyMovedSince(start))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return mean < 0.1 * moved ? moved : mean;
    }

    @Override
    public void reportSoFar(Results results) {
        if (!first.isEmpty() && !ends.first.isEmpty()) {
            results.add(table());
        }
    }

    private Column column(Moment moment) {
        return new Column(moment.name(), moment.label(), moment.unit(), values(moment, false));
    }

    private Table table() {
        List<Column> columns = new ArrayList<>(List.of(Column.of("s_m", "s", "m", first, row -> row[0])));
        FIRST.stream().map(this::column).forEach(columns::add);
        columns.add(Column.of("field_energy_j", "field energy", Current.unit("J", space), first, row -> row[1]));
        JUDGED.forEach(moment -> columns.add(new Column(moment.errorName(), "error", moment.unit(), errors(moment))));
        LAST.stream().map(this::column).forEach(columns::add);

        List<Table.Plot> plots =
                new ArrayList<>(List.of(plot(Moment.ENERGY_CHANGE), plot(Moment.RMS_Z), plot(Moment.RMS_ENERGY)));
        plots.addAll(emittancePlots(Moment.EMITTANCE_X, Moment.CORRECTED_X));
        if (!planar) {
            plots.addAll(emittancePlots(Moment.EMITTANCE_Y, Moment.CORRECTED_Y));
        }
        plots.add(new Table.Plot("Beam sizes", "s_m", List.of("rms_x_m", "rms_y_m"), Optional.empty()));
        plots.add(plot(Moment.PARTICLES));
        return new Table("statistics", "Moments of the particles in the beam frame", columns, plots);
    }

    /** Dispersion can raise the projected emittance a hundredfold within a chicane, and would hide the growth that stays. */
    private List<Table.Plot> emittancePlots(Moment projected, Moment corrected) {
        double[] values = values(projected, false);
        double lasting = Math.max(column(corrected).peak(), Math.max(values[0], values[values.length - 1]));
        return List.of(plot(corrected), plot(projected, lasting > 0 ? HEADROOM * lasting : Double.POSITIVE_INFINITY));
    }

    private static Table.Plot plot(Moment moment) {
        return plot(moment, Double.POSITIVE_INFINITY);
    }

    private static Table.Plot plot(Moment moment, double ceiling) {
        Optional<String> error = Optional.of(moment).filter(JUDGED::contains).map(Moment::errorName);
        return new Table.Plot("The " + moment.label(), "s_m", List.of(moment.name()), error, Optional.empty(), ceiling);
    }
}

package org.bendlight.runtime.physics;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Resumable;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.plugins.Part;

/**
 * Gives fields the case's own axes where the solver has had x and y exchanged; see {@link VerticalPlane}. Fields at points are
 * electric and lie in the plane of the bends, so their x becomes y and no sign changes. Snapshots of the whole field are refused.
 */
record CaseAxes(Results target) implements Results {
    /** The x of a word "x" or "Ex", where underscores separate words too. */
    private static final Pattern X = Pattern.compile("(?<![A-Za-z])([Ee]?)x(?![A-Za-z])");

    static <C> Diagnostic.Measurement attach(Part part, Diagnostic<C> diagnostic, C solver) {
        Class<C> needs = diagnostic.needs();
        if (needs.equals(FieldHistory.class)) {
            return diagnostic.attach(needs.cast(new EnergyOnly((FieldHistory) solver, part)));
        }
        Diagnostic.Measurement measurement = diagnostic.attach(solver);
        if (!needs.equals(PointFields.class)) {
            return measurement;
        }
        if (measurement instanceof Resumable) {
            // Checkpoints would not find its state behind the wrapper.
            throw VerticalPlane.wouldBeExchanged(part);
        }
        return new Renamed(measurement);
    }

    @Override
    public void add(Table table) {
        List<Table.Plot> plots = table.plots().stream()
                .map(plot -> new Table.Plot(
                        renamed(plot.title()),
                        renamed(plot.x()),
                        plot.y().stream().map(CaseAxes::renamed).toList(),
                        plot.error().map(CaseAxes::renamed),
                        plot.family().map(CaseAxes::renamed),
                        plot.ceiling()))
                .toList();
        target.add(new Table(table.name(), renamed(table.description()), renamed(table.columns()), plots));
    }

    /** A grid that is flat in y becomes flat in x, and its values keep their order. */
    @Override
    public void add(Snapshot snapshot) {
        if (!(snapshot.geometry() instanceof Snapshot.Grid grid) || grid.y().points() != 1) {
            throw new IllegalArgumentException(
                    "With vertical bends, snapshot " + snapshot.name() + " must be a grid in their plane");
        }
        target.add(new Snapshot(
                snapshot.name(),
                renamed(snapshot.description()),
                new Snapshot.Grid(grid.y(), grid.x(), grid.z()),
                renamed(snapshot.fields()),
                snapshot.time()));
    }

    @Override
    public void add(Headline headline) {
        target.add(headline.named(renamed(headline.name()), renamed(headline.label())));
    }

    @Override
    public void timing(String phase, double seconds) {
        target.timing(phase, seconds);
    }

    @Override
    public void accuracy(String result, double share) {
        target.accuracy(result, share);
    }

    private static List<Column> renamed(List<Column> columns) {
        return columns.stream()
                .map(column ->
                        new Column(renamed(column.name()), renamed(column.label()), column.unit(), column.values()))
                .toList();
    }

    private static String renamed(String text) {
        return X.matcher(text).replaceAll("$1y");
    }

    private record Renamed(Diagnostic.Measurement measurement) implements Diagnostic.Measurement {
        @Override
        public void start(Results results) {
            measurement.start(new CaseAxes(results));
        }

        @Override
        public void report(Results results) {
            measurement.report(new CaseAxes(results));
        }

        @Override
        public void reportSoFar(Results results) {
            measurement.reportSoFar(new CaseAxes(results));
        }
    }

    private record EnergyOnly(FieldHistory solver, Part diagnostic) implements FieldHistory {
        @Override
        public Supplier<Energies> requestEnergy(Schedule when) {
            return solver.requestEnergy(when);
        }

        @Override
        public void requestSnapshots(Schedule when, int thin, Consumer<Snapshot> receiver) {
            throw VerticalPlane.wouldBeExchanged(diagnostic);
        }
    }
}

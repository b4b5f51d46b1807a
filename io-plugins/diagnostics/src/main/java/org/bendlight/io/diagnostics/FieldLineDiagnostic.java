package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Source;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates E on the line through the centroid along its velocity, when the centroid is at s. */
record FieldLineDiagnostic(Settings settings, Beamline beamline, Optional<Source> source)
        implements Diagnostic<PointFields> {
    record Settings(
            @Key(value = "positions of the centroid", unit = Dimension.LENGTH)
            Samples at,

            @Key(value = BunchPositions.Z_MEANING, unit = Dimension.LENGTH)
            Optional<Samples> z) {}

    @Override
    public Class<PointFields> needs() {
        return PointFields.class;
    }

    @Override
    public Measurement attach(PointFields solver) {
        Stations stations = Stations.of(beamline, settings.at(), source, settings.z());
        List<Supplier<PointFields.Fields>> requests = Arrays.stream(stations.s())
                .mapToObj(s -> solver.requestFields(s, stations.z(), new double[stations.z().length]))
                .toList();
        return results -> {
            List<PointFields.Fields> lines =
                    requests.stream().map(Supplier::get).toList();
            results.add(new Table(
                    "field-line",
                    "The electric field on the line through the centroid, along its velocity and across it",
                    stations.columns(
                            lines.stream().map(FieldLineDiagnostic::columns).toList()),
                    List.of(
                            Stations.plot("Longitudinal field", "es_v_per_m", "es_error"),
                            Stations.plot("Transverse field", "ex_v_per_m", "ex_error"))));
            results.accuracy(
                    "field-line",
                    lines.stream().mapToDouble(FieldMapDiagnostic::share).max().orElseThrow());
        };
    }

    /** The errors follow the whole field, and come before its parts. */
    private static List<Column> columns(PointFields.Fields line) {
        List<Column> columns = FieldMapDiagnostic.columns(line);
        columns.add(2, new Column("es_error", "error", "V/m", ErrorEstimates.uniform(line.es(), 0)));
        columns.add(3, new Column("ex_error", "error", "V/m", ErrorEstimates.uniform(line.ex(), 0)));
        return columns;
    }
}

package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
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

    @Inject
    FieldLineDiagnostic {}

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
            List<Column> columns = stations.columns();
            columns.add(Stations.joined(
                    "es_v_per_m", "Es", "V/m", lines, line -> line.es().values()));
            columns.add(Stations.joined(
                    "ex_v_per_m", "Ex", "V/m", lines, line -> line.ex().values()));
            columns.add(Stations.joined(
                    "es_error", "error", "V/m", lines, line -> RelativeErrors.uniformErrors(line.es())));
            columns.add(Stations.joined(
                    "ex_error", "error", "V/m", lines, line -> RelativeErrors.uniformErrors(line.ex())));
            for (int i = 0; i < lines.get(0).parts().size(); i++) {
                int part = i;
                String name = lines.get(0).parts().get(i).name();
                columns.add(Stations.joined(
                        "es_" + name + "_v_per_m",
                        "Es, " + name,
                        "V/m",
                        lines,
                        line -> line.parts().get(part).es()));
                columns.add(Stations.joined(
                        "ex_" + name + "_v_per_m",
                        "Ex, " + name,
                        "V/m",
                        lines,
                        line -> line.parts().get(part).ex()));
            }
            columns.add(stations.lineDensity(BunchPositions.bunch(source)));
            results.add(new Table(
                    "field-line",
                    "The electric field on the line through the centroid, along its velocity and across it",
                    columns,
                    List.of(
                            new Table.Plot(
                                    "Longitudinal field",
                                    "z_m",
                                    List.of("es_v_per_m"),
                                    Optional.of("es_error"),
                                    Optional.of("s_m")),
                            new Table.Plot(
                                    "Transverse field",
                                    "z_m",
                                    List.of("ex_v_per_m"),
                                    Optional.of("ex_error"),
                                    Optional.of("s_m")))));
            results.accuracy(
                    "field-line",
                    lines.stream()
                            .mapToDouble(line ->
                                    Math.max(line.es().share(), line.ex().share()))
                            .max()
                            .orElseThrow());
        };
    }
}

package org.bendlight.io.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Space;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the energy of the field over the run. */
record FieldEnergyDiagnostic(Settings settings, Beamline beamline, Space space) implements Diagnostic<FieldHistory> {
    record Settings(
            @Key(value = "positions of the bunch centre; by default 101 over the run", unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key(value = BunchPositions.EVERY_MEANING, min = 1)
            Optional<Integer> every) {}

    @Override
    public Class<FieldHistory> needs() {
        return FieldHistory.class;
    }

    @Override
    public Measurement attach(FieldHistory solver) {
        Supplier<FieldHistory.Energies> request =
                solver.requestEnergy(BunchPositions.schedule(beamline, settings.at(), settings.every(), 101));
        return results -> {
            FieldHistory.Energies series = request.get();
            List<Column> columns = List.of(
                    new Column("time_s", "time", "s", series.time()),
                    new Column("s_m", "position s of the bunch", "m", series.s()),
                    new Column("energy_j", "field energy", Current.unit("J", space), series.energy()));
            String x = beamline.elements().isEmpty() ? "time_s" : "s_m";
            results.add(new Table(
                    "field-energy",
                    "Energy of the field that the solver holds, a bunch's own field included",
                    columns,
                    List.of(new Table.Plot("Field energy", x, List.of("energy_j"), Optional.empty()))));
        };
    }
}

package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the energy of the field as the bunch goes along. */
record FieldEnergyDiagnostic(Settings settings, Beamline beamline) implements Diagnostic<FieldHistory> {
    record Settings(
            @Key(value = "positions of the bunch centre; by default 101 along the beamline", unit = Dimension.LENGTH)
            Optional<Samples> at) {}

    @Inject
    FieldEnergyDiagnostic {}

    @Override
    public Class<FieldHistory> needs() {
        return FieldHistory.class;
    }

    @Override
    public Measurement attach(FieldHistory solver) {
        double[] s = BunchPositions.along(beamline, settings.at(), 101);
        Supplier<double[]> request = solver.requestEnergy(s);
        return results -> {
            double[] energy = request.get();
            results.add(new Table(
                    "field-energy",
                    "Energy of the field that the solver holds, the bunch's own field included",
                    List.of(
                            new Column(
                                    "time_s",
                                    "time",
                                    "s",
                                    Arrays.stream(s)
                                            .map(position -> position / Constants.SPEED_OF_LIGHT)
                                            .toArray()),
                            new Column("s_m", "position s of the bunch", "m", s),
                            new Column("energy_j", "field energy", "J", energy)),
                    List.of(new Table.Plot("Field energy", "s_m", List.of("energy_j"), Optional.empty()))));
        };
    }
}

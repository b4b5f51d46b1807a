package org.bendlight.io.diagnostics;

import java.util.Optional;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Passes a time series of field pictures to the writers as the solver makes them. */
record SnapshotDiagnostic(Settings settings, Beamline beamline) implements Diagnostic<FieldHistory> {
    record Settings(
            @Key(value = "positions of the bunch centre; by default 21 over the run", unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key(value = BunchPositions.EVERY_MEANING, min = 1)
            Optional<Integer> every,

            @Key(value = "for fdtd: keeps every such point along each axis", byDefault = "1", min = 1)
            int thin) {}

    @Override
    public Class<FieldHistory> needs() {
        return FieldHistory.class;
    }

    @Override
    public Measurement attach(FieldHistory solver) {
        SnapshotRelay relay = new SnapshotRelay("snapshots");
        solver.requestSnapshots(
                BunchPositions.schedule(beamline, settings.at(), settings.every(), 21), settings.thin(), relay);
        return relay;
    }
}

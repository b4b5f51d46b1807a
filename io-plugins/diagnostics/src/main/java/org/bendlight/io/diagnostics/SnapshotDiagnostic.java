package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;
import org.jspecify.annotations.Nullable;

/** Passes a time series of field pictures to the writers as the solver makes them. */
record SnapshotDiagnostic(Settings settings, Beamline beamline) implements Diagnostic<FieldHistory> {
    record Settings(
            @Key(value = "positions of the bunch centre; by default 21 over the run", unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key(value = BunchPositions.EVERY_MEANING, min = 1)
            Optional<Integer> every,

            @Key(value = "for fdtd: keeps every such point along each axis", byDefault = "1", min = 1)
            int thin) {}

    @Inject
    SnapshotDiagnostic {}

    @Override
    public Class<FieldHistory> needs() {
        return FieldHistory.class;
    }

    @Override
    public Measurement attach(FieldHistory solver) {
        Relay relay = new Relay();
        solver.requestSnapshots(
                BunchPositions.schedule(beamline, settings.at(), settings.every(), 21), settings.thin(), relay);
        return relay;
    }

    private static final class Relay implements Measurement, Consumer<Snapshot> {
        private @Nullable Results results;
        private int count;

        @Override
        public void start(Results target) {
            results = target;
        }

        @Override
        public void accept(Snapshot snapshot) {
            Objects.requireNonNull(results, "The run has not started").add(snapshot);
            count++;
        }

        @Override
        public void report(Results target) {
            target.add(new Headline("snapshots", "snapshots", count, Double.NaN, ""));
        }
    }
}

package org.bendlight.io.diagnostics;

import java.util.Objects;
import java.util.function.Consumer;
import org.bendlight.api.Archive;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Resumable;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.jspecify.annotations.Nullable;

/** Passes snapshots to the writers as a run makes them, and counts them. */
final class SnapshotRelay implements Diagnostic.Measurement, Consumer<Snapshot>, Resumable {
    private @Nullable Results results;
    private final String name;
    private int count;

    SnapshotRelay(String name) {
        this.name = name;
    }

    @Override
    public void transfer(Archive archive) {
        count = archive.count(count);
    }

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
        target.add(Headline.ofBookkeeping(name, name.replace('_', ' '), count));
    }
}

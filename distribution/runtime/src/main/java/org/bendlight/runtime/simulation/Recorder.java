package org.bendlight.runtime.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Cost;
import org.bendlight.runtime.wiring.WiredCase;

/** Collects a run's results, and passes them to the writers. An interruption reads it from another thread. */
final class Recorder {

    /** The most values of a snapshot that are copied, so that it can wait for the tables. */
    private static final long MOST_HELD = 1 << 20;

    private final String title;
    private final WiredCase wired;
    private final CaseContext context;
    private final Optional<OutputFolder> folder;
    private final List<Table> tables = new CopyOnWriteArrayList<>();
    private final Map<String, Snapshot> snapshots = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<String, Integer> mostPoints = new HashMap<>();
    private final List<Headline> headlines = new CopyOnWriteArrayList<>();
    private final PhaseTimes wallTimes = new PhaseTimes(() -> 1e-9 * (double) System.nanoTime());
    private final PhaseTimes cpuTimes;
    private boolean toleranceReached = true;

    private interface Writing {
        void to(ResultWriter writer, OutputFolder folder) throws IOException;
    }

    Recorder(
            String title,
            WiredCase wired,
            Optional<OutputFolder> folder,
            double setupSeconds,
            DoubleSupplier cpuClock) {
        this.title = title;
        this.wired = wired;
        this.folder = folder;
        context = wired.context();
        wallTimes.note("setup", setupSeconds);
        cpuTimes = new PhaseTimes(cpuClock);
    }

    /** Runs one phase of the work. Its time leaves out the writing that it causes. */
    void phase(String name, Runnable work) {
        wallTimes.compute(name, () -> cpuTimes.compute(name, work));
    }

    /** Runs work that is all writing. */
    void writing(Runnable work) {
        wallTimes.write(() -> cpuTimes.write(work));
    }

    /** Where the {@code copy}-th diagnostic of one type reports. From the second on, names get that number. */
    Results results(int copy) {
        String suffix = copy == 1 ? "" : "-" + copy;
        return new Results() {
            @Override
            public void add(Table table) {
                Table named = new Table(table.name() + suffix, table.description(), table.columns(), table.plots());
                tables.add(named);
                write((writer, out) -> writer.write(named, out));
            }

            @Override
            public void add(Snapshot snapshot) {
                keep(snapshot.named(snapshot.name() + suffix));
            }

            @Override
            public void add(Headline headline) {
                // Two diagnostics may both tell of the bunch at the ends of the beamline.
                String name = headline.name() + suffix.replace('-', '_');
                if (headlines.stream().noneMatch(earlier -> earlier.name().equals(name))) {
                    headlines.add(headline.named(name, headline.label() + (copy == 1 ? "" : " (" + copy + ")")));
                }
            }

            @Override
            public void timing(String phase, double time) {
                wallTimes.note("solver: " + phase, time);
            }

            @Override
            public void accuracy(String result, double share) {
                judge(result + suffix, share);
            }
        };
    }

    /** The report shows only the middle layer of a grid, so no more of a split one is joined for it. */
    private void keep(Snapshot snapshot) {
        Snapshot shown =
                snapshot.geometry() instanceof Snapshot.Slab slab ? GridPieces.join(snapshot, slab, true) : snapshot;
        int points = shown.fields().stream()
                .mapToInt(field -> field.values().length)
                .max()
                .orElse(0);
        if (context.resources().isFirst() && points >= 0.95 * mostPoints.merge(shown.name(), points, Math::max)) {
            snapshots.put(shown.name(), shown);
        }
        if (folder.isPresent() && canWait(snapshot)) {
            Snapshot copy = copy(snapshot);
            wired.outputs().deferred().later(() -> write(copy));
        } else {
            wired.outputs().deferred().now(() -> write(snapshot));
        }
    }

    /** The user watches a time series as it grows, and a large snapshot is better not held twice. */
    private static boolean canWait(Snapshot snapshot) {
        return snapshot.time().isEmpty()
                && !(snapshot.geometry() instanceof Snapshot.Beam || snapshot.geometry() instanceof Snapshot.Slab)
                && snapshot.fields().stream()
                                .mapToLong(field -> field.values().length)
                                .sum()
                        <= MOST_HELD;
    }

    private static Snapshot copy(Snapshot snapshot) {
        List<Column> fields = snapshot.fields().stream()
                .map(field -> field.with(field.values().clone()))
                .toList();
        return new Snapshot(snapshot.name(), snapshot.description(), snapshot.geometry(), fields, snapshot.time());
    }

    private void write(Snapshot snapshot) {
        write((writer, out) -> {
            if (snapshot.geometry() instanceof Snapshot.Slab slab && writer.needsWholeGrids()) {
                writer.write(GridPieces.join(snapshot, slab, false), out);
            } else {
                writer.write(snapshot, out);
            }
        });
    }

    private void judge(String result, double share) {
        double tolerance = wired.plan().tolerance().orElse(Double.POSITIVE_INFINITY);
        if (share > tolerance) {
            toleranceReached = false;
            context.warn(String.format(
                    Locale.ROOT,
                    "The error of '%s' is estimated at %.1e of its peak, above the tolerance of %.1e. Raise the"
                            + " resolution or order, leave the resolution to the solver, or loosen the tolerance.",
                    result,
                    share,
                    tolerance));
        }
    }

    private void write(Writing writing) {
        writing(() -> folder.ifPresent(out -> {
            try {
                for (ResultWriter writer : wired.outputs().writers()) {
                    writing.to(writer, out);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    /** Each writer also sees the notices of those before it. */
    void finish() {
        write((writer, out) -> writer.finish(soFar(), out));
    }

    RunRecord soFar() {
        return new RecordedRun(
                title,
                wired,
                context.notices(),
                List.copyOf(headlines),
                List.copyOf(tables),
                List.copyOf(snapshots.values()),
                toleranceReached && !context.isToleranceMissed());
    }

    Map<String, Double> seconds() {
        return wallTimes.byPhase();
    }

    Cost cost() {
        return context.cost(wallTimes.computing(), cpuTimes.computing());
    }
}

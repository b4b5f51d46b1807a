package org.bendlight.runtime.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.messages.Version;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.wiring.Wiring;

/** Collects a run's results, and passes them to the writers. An interruption reads it from another thread. */
public final class Recorder implements RunRecord {
    private static final List<String> CONVENTIONS = List.of(
            "Within a bunch, z > 0 is the head.",
            "A positive wake is energy loss.",
            "A positive radius bends towards -x, so +x points away from the centre.",
            "Fields vary as exp(+ik(s - ct)): Re Z > 0 is loss, and an inductance has Im Z < 0.",
            "An error is an absolute estimate in the unit of its result. It covers the numerics, not the model.");

    /** The most values of a snapshot that are copied, so that it can wait for the tables. */
    private static final long MOST_HELD = 1 << 20;

    private final String title;
    private final Wiring wiring;
    private final CaseContext context;
    private final Optional<OutputFolder> folder;
    private final List<Table> tables = new ArrayList<>();
    private final Map<String, Snapshot> snapshots = new LinkedHashMap<>();
    private final Map<String, Integer> mostPoints = new HashMap<>();
    private final List<Headline> headlines = new CopyOnWriteArrayList<>();
    private final Map<String, Double> seconds = Collections.synchronizedMap(new LinkedHashMap<>());
    private boolean toleranceReached = true;

    private interface Writing {
        void to(ResultWriter writer, OutputFolder folder) throws IOException;
    }

    public Recorder(
            String title, Wiring wiring, CaseContext context, Optional<OutputFolder> folder, double setupSeconds) {
        this.title = title;
        this.wiring = wiring;
        this.context = context;
        this.folder = folder;
        seconds.put("setup", setupSeconds);
    }

    /** Runs one phase of the work. Its time leaves out the writing that it causes. */
    public void phase(String name, Runnable work) {
        double writing = seconds.getOrDefault("write", 0.0);
        long start = System.nanoTime();
        work.run();
        seconds.merge(
                name, 1e-9 * (System.nanoTime() - start) - (seconds.getOrDefault("write", 0.0) - writing), Double::sum);
    }

    /** Runs work that is all writing. */
    void writing(Runnable work) {
        double before = seconds.getOrDefault("write", 0.0);
        long start = System.nanoTime();
        work.run();
        seconds.put("write", before + 1e-9 * (System.nanoTime() - start));
    }

    /** Where the {@code copy}-th diagnostic of one type reports. From the second on, names get that number. */
    public Results results(int copy) {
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
                if (headlines.stream().anyMatch(earlier -> earlier.name().equals(name))) {
                    return;
                }
                headlines.add(new Headline(
                        name,
                        headline.label() + (copy == 1 ? "" : " (" + copy + ")"),
                        headline.value(),
                        headline.error(),
                        headline.unit(),
                        headline.bookkeeping()));
            }

            @Override
            public void timing(String phase, double time) {
                seconds.merge("solver: " + phase, time, Double::sum);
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
            wiring.deferredWrites().later(() -> write(copy));
        } else {
            wiring.deferredWrites().now(() -> write(snapshot));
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
        return new Snapshot(
                snapshot.name(),
                snapshot.description(),
                snapshot.geometry(),
                snapshot.fields().stream()
                        .map(field -> new Column(
                                field.name(),
                                field.label(),
                                field.unit(),
                                field.values().clone()))
                        .toList(),
                snapshot.time());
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
        double tolerance = wiring.plan().tolerance().orElse(Double.POSITIVE_INFINITY);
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
                for (ResultWriter writer : wiring.writers()) {
                    writing.to(writer, out);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    public void finish() {
        write((writer, out) -> writer.finish(this, out));
    }

    @Override
    public Beamline beamline() {
        return wiring.beamline();
    }

    @Override
    public Optional<Chamber> chamber() {
        return wiring.chamber();
    }

    /** The seconds of the solver and the diagnostics, without setting up and writing. */
    public double computing() {
        return seconds.entrySet().stream()
                .filter(phase -> !phase.getKey().matches("setup|write|solver: .*"))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    @Override
    public boolean toleranceReached() {
        return toleranceReached && !context.isToleranceMissed();
    }

    public Map<String, Double> seconds() {
        synchronized (seconds) {
            return new LinkedHashMap<>(seconds);
        }
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String version() {
        return Version.current();
    }

    @Override
    public String filledCase() {
        return wiring.filledCase();
    }

    @Override
    public Map<String, String> facts() {
        return wiring.facts();
    }

    @Override
    public List<String> conventions() {
        return CONVENTIONS;
    }

    @Override
    public List<Notice> notices() {
        return context.notices();
    }

    @Override
    public List<Headline> headlines() {
        return List.copyOf(headlines);
    }

    @Override
    public List<Table> tables() {
        return List.copyOf(tables);
    }

    @Override
    public List<Snapshot> snapshots() {
        return List.copyOf(snapshots.values());
    }
}

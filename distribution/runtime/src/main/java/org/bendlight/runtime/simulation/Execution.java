package org.bendlight.runtime.simulation;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.result.Results;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.messages.WriteFailure;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Interruption;
import org.bendlight.runtime.wiring.WiredCase;

/** Runs a wired case once, and leaves its folder with a true summary however it ends: done, failed or interrupted. */
final class Execution {
    /** How long an interrupted run gets to reach its next checkpoint. */
    private static final long PATIENCE_MINUTES = 2;

    private static final int MOST_NAMES = 8;

    private final WiredCase wired;
    private final CaseContext context;
    private final Recorder recorder;
    private final Optional<OutputFolder> folder;
    private final CheckpointStore checkpointStore;
    private final Interruption interruption;

    /** A study says itself how to go on. */
    private final boolean withinStudy;

    /** The diagnostics that have not reported yet. */
    private final List<String> missing = new CopyOnWriteArrayList<>();

    private final CountDownLatch stopped = new CountDownLatch(1);
    private boolean succeeded;
    private volatile Optional<String> failure = Optional.empty();

    /** A diagnostic with the name of its results, which has a number from the second of a type on. */
    private record Reporter(String type, String name, Diagnostic.Measurement measurement, Results results) {}

    Execution(WiredCase wired, Recorder recorder, Optional<OutputFolder> folder) {
        this.wired = wired;
        context = wired.context();
        this.recorder = recorder;
        this.folder = folder;
        checkpointStore = wired.checkpoints();
        interruption = context.resources().interruption();
        withinStudy = interruption.isWatched();
    }

    void run() {
        List<Reporter> reporters = reporters();
        if (folder.isEmpty()) {
            compute(reporters);
            return;
        }
        Interruption.Watch watch = interruption.watch(() -> interrupted(folder.get()));
        try (watch) {
            runInto(folder.get(), reporters);
        }
    }

    private List<Reporter> reporters() {
        Map<String, Integer> copies = new HashMap<>();
        List<Reporter> reporters = new ArrayList<>();
        for (WiredCase.Attached diagnostic : wired.diagnostics()) {
            String type = diagnostic.part().name();
            int copy = copies.merge(type, 1, Integer::sum);
            String name = type + (copy == 1 ? "" : "-" + copy);
            reporters.add(new Reporter(type, name, diagnostic.measurement(), recorder.results(copy)));
            missing.add(name);
        }
        return reporters;
    }

    private void runInto(OutputFolder out, List<Reporter> reporters) {
        try {
            wired.outputs().open(out);
            checkpointStore.open(
                    out.path(),
                    wired.identity(),
                    wired.resumables(),
                    wired.outputs().deferred()::flush);
            summarise(out, Summary.Status.UNFINISHED);
            out.writeText(OutputFolder.FILLED_CASE, new Identity(wired.filledCase(), context.checksums()).text());
            compute(reporters);
            succeed(out);
        } catch (IOException e) {
            throw failed(out, WriteFailure.explain(e));
        } catch (UncheckedIOException e) {
            throw failed(out, WriteFailure.explain(WriteFailure.behind(e).orElseThrow()));
        } catch (RuntimeException | Error e) {
            failed(out, e);
            throw e;
        } finally {
            stopped.countDown();
            if (checkpointStore.hasStopped()) {
                // The signal may have come to another rank only.
                interruption.request();
            }
        }
    }

    /** Tables go first, then bunches and snapshots, then what the writers make of the whole run. */
    private void compute(List<Reporter> reporters) {
        reporters.forEach(reporter -> reporter.measurement().start(reporter.results()));
        try {
            recorder.phase("solver", () -> wired.solver().run(recorder.results(1)));
        } catch (RunFailedException | UncheckedIOException | OutOfMemoryError e) {
            reporters.forEach(reporter -> salvage(() -> reporter.measurement().reportSoFar(reporter.results()), e));
            salvage(wired.outputs().deferred()::flush, e);
            throw e;
        }
        for (Reporter reporter : reporters) {
            recorder.phase(reporter.type(), () -> reporter.measurement().report(reporter.results()));
            missing.remove(reporter.name());
        }
        recorder.writing(wired.outputs().deferred()::flush);
        if (context.resources().ranks().count() > 1 && !context.isShared()) {
            context.warn(
                    "This solver does not share its work among ranks, so each has done all of it. Use --threads, or a study.");
        }
        recorder.finish();
    }

    /** What goes wrong while saving the remains of a run must not hide why it failed. */
    @SuppressWarnings("ReferenceEquality")
    private static void salvage(Runnable saving, Throwable cause) {
        try {
            saving.run();
        } catch (RunFailedException | UncheckedIOException | OutOfMemoryError also) {
            if (also != cause) {
                cause.addSuppressed(also);
            }
        }
    }

    private synchronized void succeed(OutputFolder out) throws IOException {
        summarise(out, Summary.Status.of(recorder.soFar()));
        out.dropEarlierResults();
        checkpointStore.discard();
        succeeded = true;
    }

    private synchronized <T extends Throwable> T failed(OutputFolder out, T cause) {
        if (!interruption.isRequested() && !checkpointStore.hasStopped()) {
            failure = Optional.of(
                    cause instanceof OutOfMemoryError
                            ? "The run ran out of memory."
                            : cause instanceof RunFailedException
                                    ? String.valueOf(cause.getMessage())
                                    : cause.toString());
            warnOfEarlierFiles(out);
            summariseAnyhow(out, Summary.Status.FAILED);
        }
        return cause;
    }

    /** Runs beside the working thread. The summary and a word come before the wait, since mpirun kills its ranks after a second. */
    private void interrupted(OutputFolder out) {
        synchronized (this) {
            if (succeeded || failure.isPresent()) {
                return;
            }
            summariseAnyhow(out, Summary.Status.INTERRUPTED);
        }
        if (checkpointStore.isActive()) {
            context.notice("Interrupted. The run stops at its next checkpoint."
                    + (interruption.isHurried() ? ifKilled(out) : ""));
            if (!Uninterruptibles.awaitUninterruptibly(stopped, PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                context.warn("The run has not stopped within " + PATIENCE_MINUTES + " minutes.");
            }
        }
        synchronized (this) {
            if (succeeded) {
                context.notice("The run came to its end first. Its results are whole, in " + out.path());
                return;
            }
            synchronized (out) {
                warnOfEarlierFiles(out);
                context.warn("The run was interrupted. " + whatIsKept(out) + (withinStudy ? "" : howToGoOn(out)));
                summariseAnyhow(out, Summary.Status.INTERRUPTED);
                try {
                    out.seal();
                } catch (IOException stay) {
                    // The next run in this folder removes the partial files.
                }
            }
            out.close();
        }
    }

    private String ifKilled(OutputFolder out) {
        return " If the launcher kills it first, as mpirun does after a second, "
                + (CheckpointStore.hasCheckpoint(out.path()) ? "the last checkpoint and " : "only ")
                + "the files that are finished are kept. Either way, repeat the command with --resume --out "
                + (withinStudy ? out.path().resolveSibling("") : out.path());
    }

    private String whatIsKept(OutputFolder out) {
        List<String> results = out.files().stream()
                .filter(name -> !name.equals(OutputFolder.SUMMARY) && !name.equals(OutputFolder.FILLED_CASE))
                .toList();
        String checkpoint = checkpointStore.hasStopped()
                ? "A checkpoint is saved."
                : CheckpointStore.hasCheckpoint(out.path())
                        ? "No checkpoint could be taken now, but an earlier one is kept."
                        : checkpointStore.isUsed()
                                ? "It had not reached a checkpoint."
                                : "This solver takes no checkpoints.";
        return checkpoint
                + (results.isEmpty() ? " No result was finished." : " Kept: " + some(results) + ".")
                + (missing.isEmpty() ? "" : " Not finished: " + some(missing) + ".");
    }

    private static String howToGoOn(OutputFolder out) {
        return (CheckpointStore.hasCheckpoint(out.path()) ? " To go on" : " To start again from the beginning")
                + ", repeat the command with --resume --out " + out.path();
    }

    private void warnOfEarlierFiles(OutputFolder out) {
        List<String> earlier = out.earlierFiles();
        if (!earlier.isEmpty()) {
            context.warn("These files in " + out.path() + " are still those of an earlier run: " + some(earlier) + ".");
        }
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_NAMES
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMES)) + " and " + (names.size() - MOST_NAMES) + " more";
    }

    private synchronized void summarise(OutputFolder out, Summary.Status status) throws IOException {
        out.writeText(
                OutputFolder.SUMMARY,
                new Summary(status, failure, out.files(), List.copyOf(missing))
                        .json(recorder.soFar(), recorder.seconds(), context));
    }

    private void summariseAnyhow(OutputFolder out, Summary.Status status) {
        try {
            summarise(out, status);
        } catch (IOException full) {
            try {
                out.overwriteSummary(new Summary(status, failure, List.of(), List.of()).shortJson(recorder.soFar()));
            } catch (IOException stays) {
                context.warn("Not even " + OutputFolder.SUMMARY + " could be written.");
            }
        }
    }
}

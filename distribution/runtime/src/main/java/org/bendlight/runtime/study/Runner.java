package org.bendlight.runtime.study;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.WriteFailure;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;

/**
 * Runs one variant, and turns every way in which it can end into a trial.
 *
 * @param warmUp the most seconds for warming the JVM up; empty if neither the time nor the heap is to be measured with care
 */
record Runner(Catalog catalog, Resources resources, Console console, OptionalDouble warmUp) {
    /** The JVM counts as warm when compiling takes less than this share of a run. */
    private static final double QUIET = 0.05;

    /** No result in SI units comes near this. */
    private static final double BLOWN_UP = 1e60;

    /** Ends a warm-up run that takes too long. */
    private static final class Enough extends RuntimeException {}

    /** {@code identity} is what the variant had when the study began, and {@code inputs} is what all variants read. */
    Trial run(String name, CaseFile caseFile, Identity identity, Set<Path> inputs, Path folder, boolean resume) {
        return guarded(() -> {
            boolean continued = resume && CheckpointStore.hasCheckpoint(folder);
            Supplier<Simulation.Outcome> work = () -> {
                try (Simulation simulation = new Simulation(catalog, caseFile, resources, labelled(name))) {
                    requireSameFiles(simulation, identity);
                    simulation.spare(inputs);
                    return continued ? simulation.resumeIn(folder) : simulation.runInto(folder, true);
                }
            };
            Trial trial = warmUp.isPresent() ? timed(caseFile, work, continued) : untimed(work.get(), continued);
            if (trial.isFinished()) {
                TrialFile.save(folder, identity, trial);
            }
            return trial;
        });
    }

    /** Runs a case without files or messages. */
    Trial attempt(CaseFile caseFile, Identity identity) {
        return guarded(() -> {
            try (Simulation simulation = new Simulation(catalog, caseFile, resources, console.progressOnly())) {
                requireSameFiles(simulation, identity);
                return untimed(simulation.run(), false);
            }
        });
    }

    private static void requireSameFiles(Simulation simulation, Identity identity) {
        simulation.identity().changedFile(identity).ifPresent(file -> {
            throw new RefusedException(
                    file, "This file has changed since the study began.", "Put it back, and add --resume.");
        });
    }

    private static Trial untimed(Simulation.Outcome outcome, boolean continued) {
        return trial(outcome.results(), continued, outcome.seconds(), Double.NaN);
    }

    private Trial timed(CaseFile caseFile, Supplier<Simulation.Outcome> work, boolean continued) {
        double fastest = continued ? Double.NaN : rehearse(caseFile);
        HeapWatch heap = new HeapWatch();
        Simulation.Outcome outcome;
        try (heap) {
            outcome = work.get();
        }
        // Some pauses may fall outside the computing, so a short run is better timed by its rehearsals.
        double seconds = Double.isInfinite(fastest) || heap.pausedSeconds() < QUIET * outcome.seconds()
                ? Math.min(fastest, Math.max(outcome.seconds() - heap.pausedSeconds(), outcome.seconds() / 2))
                : fastest;
        return trial(outcome.results(), continued, seconds, heap.bytes());
    }

    private static Trial trial(RunRecord results, boolean continued, double seconds, double bytes) {
        if (results.tables().stream()
                .flatMap(table -> table.columns().stream())
                .flatMapToDouble(column -> Arrays.stream(column.values()))
                .anyMatch(value -> Math.abs(value) > BLOWN_UP)) {
            return Trial.without(Trial.Status.UNSTABLE, "The results grow without bound.");
        }
        return new Trial(
                results.toleranceReached() ? Trial.Status.DONE : Trial.Status.TOLERANCE_NOT_REACHED,
                Stream.concat(
                                results.notices().stream()
                                        .filter(Notice::warning)
                                        .map(Notice::message),
                                continued
                                        ? Stream.of("It went on from a checkpoint, and so is not timed.")
                                        : Stream.empty())
                        .collect(Collectors.joining(" ")),
                results.tables(),
                results.headlines(),
                continued ? Double.NaN : seconds,
                bytes);
    }

    private interface Work {
        Trial run() throws IOException;
    }

    private static Trial guarded(Work work) {
        try {
            return work.run();
        } catch (RefusedException refusal) {
            return Trial.without(Trial.Status.REFUSED, refusal.getMessage());
        } catch (RunFailedException failure) {
            return Trial.without(
                    failure.isUnstable() ? Trial.Status.UNSTABLE : Trial.Status.FAILED, failure.getMessage());
        } catch (OutOfMemoryError full) {
            return Trial.without(
                    Trial.Status.OUT_OF_MEMORY,
                    "The run ran out of memory. Allow more, as in BENDLIGHT_JAVA_OPTS=-Xmx64g.");
        } catch (IOException e) {
            return Trial.without(Trial.Status.FAILED, WriteFailure.explain(e).getMessage());
        } catch (RuntimeException | LinkageError | StackOverflowError bug) {
            return Trial.without(Trial.Status.FAILED, bug + ". " + Catalog.blame(bug));
        }
    }

    /** Runs the case without files until the compiler rests or the time is up. Returns the fastest whole run; infinite if there was none. */
    private double rehearse(CaseFile caseFile) {
        long deadline = System.nanoTime() + (long) (1e9 * warmUp.orElseThrow());
        Console impatient = Console.listening(units -> {
            if (System.nanoTime() > deadline) {
                throw new Enough();
            }
        });
        double fastest = Double.POSITIVE_INFINITY;
        for (boolean warm = false; !warm && System.nanoTime() < deadline; ) {
            long compiling = compilingMillis();
            try (Simulation simulation = new Simulation(catalog, caseFile, resources, impatient)) {
                double seconds = simulation.run().seconds();
                fastest = Math.min(fastest, seconds);
                warm = 1e-3 * (double) (compilingMillis() - compiling) < QUIET * seconds;
            } catch (Enough timeIsUp) {
                break;
            }
        }
        return fastest;
    }

    private static long compilingMillis() {
        return Optional.ofNullable(ManagementFactory.getCompilationMXBean())
                .map(compiler -> compiler.getTotalCompilationTime())
                .orElse(0L);
    }

    /** Passes on warnings and progress under the variant's name. Its plain notices are in its own report. */
    private Console labelled(String name) {
        return new Console() {
            @Override
            public void show(Notice notice) {
                if (notice.warning()) {
                    console.show(new Notice(true, name + ": " + notice.message()));
                }
            }

            @Override
            public RunContext.Progress progress(String task, long total) {
                return console.progress(task, total);
            }
        };
    }
}

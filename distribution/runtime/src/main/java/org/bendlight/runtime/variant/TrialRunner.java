package org.bendlight.runtime.variant;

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
import org.bendlight.api.RunFailedException;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.WriteFailure;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Cost;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;

/**
 * Runs one variant, and turns every way in which it can end into a trial.
 *
 * @param warmUp the most seconds for warming the JVM up; empty if neither the time nor the heap is to be measured with care
 */
public record TrialRunner(Catalog catalog, CaseFile base, Resources resources, Console console, OptionalDouble warmUp) {
    /** The JVM counts as warm when compiling takes less than this share of a run. */
    private static final double QUIET = 0.05;

    /** No result in SI units comes near this. */
    private static final double BLOWN_UP = 1e60;

    private static final String CONTINUED = "It went on from a checkpoint, and so is not timed.";

    /** Ends a warm-up run that takes too long. */
    private static final class Enough extends RuntimeException {}

    /** Runs into the variant's own folder within that of a study. {@code inputs} is what all variants read. */
    public Trial run(CheckedVariant checked, Set<Path> inputs, Path study, boolean resume) {
        Variant variant = checked.variant();
        Path folder = study.resolve(variant.folder());
        return guarded(variant, () -> {
            boolean continued = resume && CheckpointStore.hasCheckpoint(folder);
            Supplier<Simulation.Outcome> work = () -> {
                try (Simulation simulation = open(variant, console.warningsOf(variant.name()))) {
                    requireSameFiles(simulation, checked.identity());
                    simulation.spare(inputs);
                    return simulation.runInto(new Destination(
                            folder, continued ? Destination.Earlier.RESUME : Destination.Earlier.REPLACE));
                }
            };
            Trial trial = continued
                    ? trial(variant, work.get().results(), Cost.UNKNOWN, Double.NaN, CONTINUED)
                    : warmUp.isPresent() ? timed(variant, work) : untimed(variant, work.get());
            if (trial.isFinished()) {
                TrialFile.save(folder, checked.identity(), trial);
            }
            return trial;
        });
    }

    /** Runs without files or messages. */
    public Trial attempt(Variant variant, Identity identity) {
        return guarded(variant, () -> {
            try (Simulation simulation = open(variant, console.progressOnly())) {
                requireSameFiles(simulation, identity);
                return untimed(variant, simulation.run());
            }
        });
    }

    private Simulation open(Variant variant, Console voice) {
        Simulation simulation = new Simulation(catalog, variant.applyTo(base), resources, voice);
        simulation.measureCpuTime();
        return simulation;
    }

    private static void requireSameFiles(Simulation simulation, Identity identity) {
        simulation.identity().changedFile(identity).ifPresent(file -> {
            throw new RefusedException(
                    file, "This file has changed since the study began.", "Put it back, and add --resume.");
        });
    }

    private static Trial untimed(Variant variant, Simulation.Outcome outcome) {
        return trial(variant, outcome.results(), outcome.cost(), Double.NaN);
    }

    private Trial timed(Variant variant, Supplier<Simulation.Outcome> work) {
        Cost fastest = rehearse(variant);
        HeapWatch heap = new HeapWatch();
        Simulation.Outcome outcome;
        try (heap) {
            outcome = work.get();
        }
        Cost cost = outcome.cost();
        // Some pauses may fall outside the computing, so a short run is better timed by its rehearsals.
        double seconds = Double.isInfinite(fastest.seconds()) || heap.pausedSeconds() < QUIET * cost.seconds()
                ? Math.max(cost.seconds() - heap.pausedSeconds(), cost.seconds() / 2)
                : fastest.seconds();
        return trial(variant, outcome.results(), cost.withSeconds(seconds).orFaster(fastest), heap.bytes());
    }

    private static Trial trial(Variant variant, RunRecord results, Cost cost, double bytes, String... remarks) {
        if (results.tables().stream()
                .flatMap(table -> table.columns().stream())
                .flatMapToDouble(column -> Arrays.stream(column.values()))
                .anyMatch(value -> Math.abs(value) > BLOWN_UP)) {
            return Trial.without(variant, Trial.Status.UNSTABLE, "The results grow without bound.");
        }
        Stream<String> warnings =
                results.notices().stream().filter(Notice::warning).map(Notice::message);
        String reason = Stream.concat(warnings, Stream.of(remarks)).collect(Collectors.joining(" "));
        Trial.Status status = results.toleranceReached() ? Trial.Status.DONE : Trial.Status.TOLERANCE_NOT_REACHED;
        return new Trial(variant, status, reason, results.tables(), results.headlines(), cost, bytes);
    }

    private interface Work {
        Trial run() throws IOException;
    }

    private static Trial guarded(Variant variant, Work work) {
        try {
            return work.run();
        } catch (RefusedException refusal) {
            return Trial.without(variant, Trial.Status.REFUSED, refusal.getMessage());
        } catch (RunFailedException failure) {
            return Trial.without(
                    variant, failure.isUnstable() ? Trial.Status.UNSTABLE : Trial.Status.FAILED, failure.getMessage());
        } catch (OutOfMemoryError full) {
            return Trial.without(
                    variant,
                    Trial.Status.OUT_OF_MEMORY,
                    "The run ran out of memory. Allow more, as in BENDLIGHT_JAVA_OPTS=-Xmx64g.");
        } catch (IOException e) {
            return Trial.without(
                    variant, Trial.Status.FAILED, WriteFailure.explain(e).getMessage());
        } catch (RuntimeException | LinkageError | StackOverflowError bug) {
            return Trial.without(variant, Trial.Status.FAILED, bug + ". " + Catalog.blame(bug));
        }
    }

    /** Runs the case without files until the compiler rests or the time is up. Returns the least times; infinite if no run came to its end. */
    private Cost rehearse(Variant variant) {
        long deadline = System.nanoTime() + (long) (1e9 * warmUp.orElseThrow());
        Console impatient = Console.listening(units -> {
            if (System.nanoTime() > deadline) {
                throw new Enough();
            }
        });
        Cost fastest = new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
        for (boolean warm = false; !warm && System.nanoTime() < deadline; ) {
            long compiling = compilingMillis();
            try (Simulation simulation = open(variant, impatient)) {
                Cost cost = simulation.run().cost();
                fastest = cost.orFaster(fastest);
                warm = 1e-3 * (double) (compilingMillis() - compiling) < QUIET * cost.seconds();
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
}

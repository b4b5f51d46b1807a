package org.bendlight.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Inspection;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;

/** The time and the heap that it takes to write and to read a bunch, beside a plain copy of the same file. */
final class FileBenchmark {
    private static final double BYTES_EACH = 48;
    private static final Map<String, String> FILES = new TreeMap<>(Map.of(
            "sdds, mode: binary",
            "bunch.sdds",
            "sdds",
            "bunch.sdds",
            "astra",
            "bunch.astra",
            "h5hut",
            "bunch.opal.h5",
            "openpmd",
            "bunch.openpmd.h5"));

    /** Shows the source's particles once, and holds nothing else. */
    static final class Still implements Solver, ParticleHistory {
        private final Bunch bunch;
        private final List<Consumer<Look>> observers = new ArrayList<>();

        Still(Optional<Source> source) {
            bunch = Bunch.of(source).orElseThrow();
        }

        @Override
        public void observe(Schedule when, Consumer<Look> observer) {
            observers.add(observer);
        }

        @Override
        public Plan plan() {
            return new Plan(Map.of(), 0, OptionalDouble.empty());
        }

        @Override
        public void run(Results results) {
            Look look = new Look(1, bunch.particles(), () -> Double.NaN, false);
            long start = System.nanoTime();
            observers.forEach(observer -> observer.accept(look));
            results.add(new Headline("seconds", "seconds", 1e-9 * (System.nanoTime() - start), Double.NaN, "s"));
        }
    }

    /** A case must ask for a result. */
    static final class Nothing implements Diagnostic<ParticleHistory> {
        @Override
        public Class<ParticleHistory> needs() {
            return ParticleHistory.class;
        }

        @Override
        public Measurement attach(ParticleHistory solver) {
            return results -> {};
        }
    }

    private final Catalog catalog = Catalog.discover(
            List.of(() -> List.of(Component.of("still", "", Still.class), Component.of("nothing", "", Nothing.class))));

    void run() {
        try {
            Path folder = Files.createTempDirectory("bendlight-benchmark");
            for (Map.Entry<String, String> format : FILES.entrySet()) {
                for (int count : new int[] {1_000_000, 10_000_000}) {
                    measure(folder, format.getKey(), folder.resolve(format.getValue()), count);
                }
            }
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void measure(Path folder, String format, Path file, int count) throws IOException {
        Path yaml = Files.writeString(folder.resolve("case.yaml"), """
                solver: still
                diagnostics: nothing
                source: {type: gaussian, particles: %d, start: random, charge: 1 nC, energy: 1 GeV, energy-spread: 1 MeV, sigma-z: 1 mm,
                         twiss-x: {emittance: 1 um, beta: 9 m}, twiss-y: {emittance: 1 um, beta: 9 m}}
                outputs: {type: %s}
                """.formatted(count, format));
        DoubleSupplier write = () -> {
            try (Simulation simulation =
                    new Simulation(catalog, CaseFile.read(yaml), Resources.alone(1), Console.SILENT)) {
                return simulation
                        .runInto(new Destination(folder, Destination.Earlier.REPLACE))
                        .results()
                        .headlines()
                        .get(0)
                        .value();
            }
        };
        DoubleSupplier read = () -> {
            long start = System.nanoTime();
            Inspection.of(catalog, file, Optional.empty());
            return 1e-9 * (System.nanoTime() - start);
        };
        double writing = write.getAsDouble();
        double reading = read.getAsDouble();
        long start = System.nanoTime();
        Files.copy(file, folder.resolve("copy"), StandardCopyOption.REPLACE_EXISTING);
        Bench.print(
                "%s, %d particles: write %.2f s, read %.2f s, copying the file %.2f s",
                format, count, writing, reading, 1e-9 * (System.nanoTime() - start));
        if (count > 1_000_000) {
            Bench.print(
                    "  heap over the particles' 48 bytes: write %.2f, read %.2f",
                    held(write) / (BYTES_EACH * count), held(read) / (BYTES_EACH * count));
        }
    }

    /** The most that survives a full collection, of which there is one after every 30 ms of the work. */
    private static double held(DoubleSupplier work) {
        CompletableFuture<Double> job = CompletableFuture.supplyAsync(work::getAsDouble);
        double most = 0;
        while (!job.isDone()) {
            LockSupport.parkNanos(30_000_000);
            System.gc();
            most = Math.max(
                    most,
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                            .filter(pool -> pool.getType() == MemoryType.HEAP)
                            .mapToDouble(
                                    pool -> (double) pool.getCollectionUsage().getUsed())
                            .sum());
        }
        job.join();
        return most;
    }
}

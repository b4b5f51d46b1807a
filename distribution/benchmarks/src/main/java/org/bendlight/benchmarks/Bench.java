package org.bendlight.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;

/** Runs cases in this JVM and times them, from reading the case to the finished tables. */
final class Bench {
    private final Catalog catalog = Catalog.discover();
    private final Ranks ranks;
    private final Path file;

    /** A run's first table, and how long the run took. */
    record Timed(Table table, double seconds) {

        /** The largest distance from a reference in a complex column, as a share of the reference's peak. */
        double error(Timed reference, String name) {
            double[] re = table().column("re_" + name).values();
            double[] im = table().column("im_" + name).values();
            double[] trueRe = reference.table().column("re_" + name).values();
            double[] trueIm = reference.table().column("im_" + name).values();
            double worst = 0;
            double peak = 0;
            for (int i = 0; i < re.length; i++) {
                worst = Math.max(worst, Math.hypot(re[i] - trueRe[i], im[i] - trueIm[i]));
                peak = Math.max(peak, Math.hypot(trueRe[i], trueIm[i]));
            }
            return worst / peak;
        }
    }

    Bench(Ranks ranks) throws IOException {
        this.ranks = ranks;
        file = Files.createTempFile("bendlight-benchmark", ".yaml");
        file.toFile().deleteOnExit();
    }

    Timed run(int threads, String yaml, String... overrides) {
        return run(threads, yaml, Console.SILENT, overrides);
    }

    private Timed run(int threads, String yaml, Console console, String... overrides) {
        try {
            Files.writeString(file, yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        System.gc();
        long start = System.nanoTime();
        try (Simulation simulation = new Simulation(
                catalog, CaseFile.read(file).with(List.of(overrides)), Resources.of(threads, ranks), console)) {
            return new Timed(simulation.run().results().tables().get(0), 1e-9 * (System.nanoTime() - start));
        }
    }

    /** The median of three runs, after one that warms up the JVM. */
    Timed median(int threads, String yaml, String... overrides) {
        run(threads, yaml, overrides);
        return Stream.generate(() -> run(threads, yaml, overrides))
                .limit(3)
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(1);
    }

    /** The seconds of one call, in the fastest of twenty batches of 0.2 s. The first ones warm up the JVM. */
    static double fastest(Runnable work) {
        double best = Double.POSITIVE_INFINITY;
        for (int batch = 0; batch < 20; batch++) {
            long start = System.nanoTime();
            int calls = 0;
            do {
                work.run();
                calls++;
            } while (System.nanoTime() - start < 200_000_000);
            best = Math.min(best, 1e-9 * (System.nanoTime() - start) / calls);
        }
        return best;
    }

    /** The most heap that a run holds on to, from a collection at each of its reports of progress. */
    double heldBytes(String yaml, String... overrides) {
        LongSupplier used = () -> {
            System.gc();
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        };
        long before = used.getAsLong();
        AtomicLong most = new AtomicLong();
        run(1, yaml, Console.listening(units -> most.accumulateAndGet(used.getAsLong(), Math::max)), overrides);
        return (double) (most.get() - before);
    }

    /** The seconds of one step, in the fastest stretch of at least this many steps between two reports of progress. */
    double fastestStep(int threads, int least, String yaml, String... overrides) {
        AtomicLong last = new AtomicLong(System.nanoTime());
        AtomicLong best = new AtomicLong(Long.MAX_VALUE);
        run(
                threads,
                yaml,
                Console.listening(steps -> {
                    long now = System.nanoTime();
                    long took = now - last.getAndSet(now);
                    best.accumulateAndGet(steps < least ? Long.MAX_VALUE : took / steps, Math::min);
                }),
                overrides);
        return 1e-9 * (double) best.get();
    }

    static String example(String name) {
        try {
            return Files.readString(Path.of("examples", name + ".yaml"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void resetPeakHeap() {
        System.gc();
        ManagementFactory.getMemoryPoolMXBeans().forEach(MemoryPoolMXBean::resetPeakUsage);
    }

    /** The peaks of the heap's pools, added up. It includes garbage, and so is an upper bound. */
    static long peakHeapMiB() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        .mapToLong(pool -> pool.getPeakUsage().getUsed())
                        .sum()
                >> 20;
    }

    @FormatMethod
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

package org.bendlight.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.mpi.Launch;
import org.bendlight.mpi.OpenMpi;

/** Two ranks against one, and the cost of a message between them. It starts itself under mpirun. */
public final class RanksBenchmark {
    private static final int LARGE = 1 << 17;

    private RanksBenchmark() {}

    /** The words that start so many ranks, each bound to one of these. */
    static List<String> mpirun(int ranks, String binding) {
        return Stream.concat(
                        Stream.of("mpirun", "-np", "" + ranks, "--oversubscribe", "--bind-to", binding),
                        Stream.of("--allow-run-as-root").filter(any -> "root".equals(System.getProperty("user.name"))))
                .toList();
    }

    static void launch() {
        List<String> command = Stream.of(
                        mpirun(2, "none"),
                        List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        ManagementFactory.getRuntimeMXBean().getInputArguments(),
                        List.of("-cp", System.getProperty("java.class.path"), RanksBenchmark.class.getName()))
                .flatMap(List::stream)
                .toList();
        try {
            if (new ProcessBuilder(command).inheritIO().start().onExit().join().exitValue() != 0) {
                throw new IllegalStateException("mpirun failed");
            }
        } catch (IOException absent) {
            Bench.print("Open MPI is not installed (openmpi-bin)");
        }
    }

    public static void main(String[] none) throws IOException {
        OpenMpi ranks = Launch.current().join().orElseThrow();
        double latency = oneWay(ranks, 1, 2000);
        double large = oneWay(ranks, LARGE, 50);
        if (ranks.rank() == 0) {
            Bench.print(
                    "a message takes %.1f us, and goes at %.1f GB/s",
                    1e6 * latency, Double.BYTES * LARGE / (large - latency) / 1e9);
        }
        compare(
                ranks,
                "yee, 256 x 128 x 128 cells",
                48,
                FieldBenchmark.BOX,
                "chamber={type: box, length: 256 mm, width: 128 mm, height: 128 mm}",
                "steps=490",
                "diagnostics.0.every=49");
        compare(ranks, "2.5 million particles", 100, FieldBenchmark.PARTICLES, "steps=300", "diagnostics.0.every=300");
        ranks.finish();
    }

    /** The seconds from one array to another on the other rank, in the fastest of twenty batches. */
    private static double oneWay(Ranks ranks, int length, int rounds) {
        double[] values = new double[length];
        double best = Double.POSITIVE_INFINITY;
        for (int batch = 0; batch < 20; batch++) {
            long start = System.nanoTime();
            for (int n = 0; n < 2 * rounds; n++) {
                if (n % 2 == ranks.rank()) {
                    ranks.send(1 - ranks.rank(), values);
                } else {
                    values = ranks.expect(1 - ranks.rank(), length).get();
                }
            }
            best = Math.min(best, 1e-9 * (System.nanoTime() - start) / (2 * rounds));
        }
        return best;
    }

    /** The second rank waits while the first runs alone. */
    private static void compare(Ranks ranks, String label, int least, String yaml, String... overrides)
            throws IOException {
        double two = new Bench(ranks).fastestStep(1, least, yaml, overrides);
        if (ranks.rank() == 0) {
            double one = new Bench(Ranks.ALONE).fastestStep(1, least, yaml, overrides);
            Bench.print(
                    "%s: a step takes %.2f ms on one rank and %.2f ms on two, speed-up %.2f",
                    label, 1e3 * one, 1e3 * two, one / two);
        }
        ranks.sum(0);
    }
}

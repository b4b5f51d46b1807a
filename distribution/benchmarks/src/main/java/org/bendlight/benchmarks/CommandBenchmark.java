package org.bendlight.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Whole commands, as a user waits for them. The baseline is the launcher that BENDLIGHT_BASELINE names, such as that of an earlier release.
 * Without one, it is this launcher without its archive of classes.
 */
final class CommandBenchmark {
    private static final int RUNS = 5;
    private static final List<String> OURS = List.of("./bendlight");
    private static final List<String> ONE_CORE = List.of("taskset", "-c", "0");

    private final List<String> baseline = Optional.ofNullable(System.getenv("BENDLIGHT_BASELINE"))
            .map(List::of)
            .orElse(List.of("env", "BENDLIGHT_CACHE=", "./bendlight"));

    void run() {
        Bench.print("  The baseline is: %s", String.join(" ", baseline));
        compare("check", List.of(), List.of("check", "examples/bend-impedance.yaml"));
        compare("Zeuthen, one core", ONE_CORE, runOf("zeuthen-chicane", "statistics"));
        compare("2 million particles", ONE_CORE, runOf("zeuthen-chicane", "statistics", "source.particles=2000000"));
        compare(
                "2,000 wavenumbers",
                List.of(),
                runOf("bend-impedance", "{type: impedance, k: {from: 0.5 /mm, to: 10 /mm, points: 2000}}"));
    }

    private static List<String> runOf(String example, String diagnostic, String... settings) {
        return Stream.concat(
                        Stream.of(
                                "run",
                                "examples/" + example + ".yaml",
                                "--out",
                                "distribution/benchmarks/target/" + example,
                                "--force"),
                        Stream.concat(Stream.of("diagnostics=[" + diagnostic + "]"), Stream.of(settings))
                                .map(setting -> "--set=" + setting))
                .toList();
    }

    /** The two take turns, so that a busy spell of the machine slows both. */
    private void compare(String label, List<String> prefix, List<String> arguments) {
        double[] ours = new double[RUNS];
        double[] theirs = new double[RUNS];
        for (int n = 0; n < RUNS; n++) {
            theirs[n] = seconds(
                    Stream.of(prefix, baseline, arguments).flatMap(List::stream).toList());
            ours[n] = seconds(
                    Stream.of(prefix, OURS, arguments).flatMap(List::stream).toList());
        }
        Arrays.sort(ours);
        Arrays.sort(theirs);
        Bench.print(
                "  %-22s %6.2f s  baseline %6.2f s  %4.1f x",
                label, ours[RUNS / 2], theirs[RUNS / 2], theirs[RUNS / 2] / ours[RUNS / 2]);
    }

    private static double seconds(List<String> command) {
        try {
            long start = System.nanoTime();
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " has failed:\n" + output);
            }
            return 1e-9 * (System.nanoTime() - start);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

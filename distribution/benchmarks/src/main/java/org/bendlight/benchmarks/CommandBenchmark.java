package org.bendlight.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Whole commands, as a user waits for them. The baseline is the launcher that BENDLIGHT_BASELINE names, such as that of an earlier release.
 * Without one, it is this launcher without its archive of classes.
 */
final class CommandBenchmark {
    private static final int RUNS = 5;
    private static final Path CACHE = Path.of("distribution/benchmarks/target/cache");
    private static final List<String> OURS = List.of("env", "BENDLIGHT_CACHE=" + CACHE, "./bendlight");
    private static final List<String> ONE_CORE = List.of("taskset", "-c", "0");

    private final List<String> baseline = Optional.ofNullable(System.getenv("BENDLIGHT_BASELINE"))
            .map(List::of)
            .orElse(List.of("env", "BENDLIGHT_CACHE=", "./bendlight"));

    void run() {
        Bench.print("  The baseline is: %s", String.join(" ", baseline));
        awaitArchive();
        compare("check", List.of(), List.of("check", "examples/bend-impedance.yaml"));
        compare("Zeuthen, one core", ONE_CORE, runOf("zeuthen-chicane", "statistics"));
        compare("2 million particles", ONE_CORE, runOf("zeuthen-chicane", "statistics", "source.particles=2000000"));
        compare(
                "2,000 wavenumbers",
                List.of(),
                runOf("bend-impedance", "{type: impedance, k: {from: 0.5 /mm, to: 10 /mm, points: 2000}}"));
    }

    /** After a build, the first command has the classes archived in the background, which would slow the next ones. */
    private static void awaitArchive() {
        seconds(Stream.concat(OURS.stream(), Stream.of("--version")).toList());
        for (int waited = 0; !isArchived(); waited++) {
            if (waited == 120) {
                throw new IllegalStateException("The launcher has made no archive in " + CACHE);
            }
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    private static boolean isArchived() {
        try (Stream<Path> files = Files.list(CACHE)) {
            return files.anyMatch(file -> file.toString().endsWith(".jsa"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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

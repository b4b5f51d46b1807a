package org.bendlight.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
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

    /** The shielded bend of the validation, with 200,000 particles on ten million cells. */
    private static final String[] SOLID_BEND = {
        "dimensions=3",
        "beamline=[{type: bend, length: 0.2 m, radius: 1 m}, {type: drift, length: 1 mm}]",
        "chamber={type: rectangular, width: 40 mm, height: 10 mm}",
        "source={type: gaussian, particles: 200000, charge: 1 nC, energy: 1 GeV, sigma-z: 0.3 mm, sigma-x: 0.3 mm, sigma-y: 0.3 mm}",
        "discretization.cell={z: 25 um, x: 100 um, y: 152 um}",
        "outputs=[]"
    };

    private final List<String> baseline = Optional.ofNullable(System.getenv("BENDLIGHT_BASELINE"))
            .map(List::of)
            .orElse(List.of("env", "BENDLIGHT_CACHE=", "./bendlight"));

    void run() {
        Bench.print("  The baseline is: %s", String.join(" ", baseline));
        awaitArchive();
        compare("check", List.of(), List.of("check", "examples/bend-impedance.yaml"));
        compare("Zeuthen, one core", ONE_CORE, runOf("zeuthen-chicane", "statistics"));
        compare("2 million particles", ONE_CORE, runOf("zeuthen-chicane", "statistics", "source.particles=2000000"));
        List<String> sweep = runOf("bend-impedance", "{type: impedance, k: {from: 0.5 /mm, to: 10 /mm, points: 2000}}");
        compare("2,000 wavenumbers", List.of(), sweep);
        compare("the same, against NumPy", RUNS, () -> seconds(OURS, sweep), () -> LapackPeer.commandSeconds(2000));
    }

    /** Calls of the Python package, whose process stays warm, against the command. */
    void runPython() {
        awaitArchive();
        double command = seconds(ONE_CORE, OURS, runOf("zeuthen-chicane", "statistics"));
        double[] calls = Python.run("python_loop.py", "examples/zeuthen-chicane.yaml", "21", CACHE.toString())
                .orElseThrow(() -> new IllegalStateException("The Python package does not run. It needs NumPy."))
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        double warm = Arrays.stream(calls).skip(10).sorted().toArray()[5];
        Bench.print(
                "  Zeuthen, one core: the first calls %.2f, %.2f and %.2f s; from the 11th on %.2f s; the command %.2f s, %.1f x",
                calls[0], calls[1], calls[2], warm, command, command / warm);
    }

    /** Commands that take minutes, once each. */
    void runLong() {
        Bench.print("  The baseline is: %s", String.join(" ", baseline));
        awaitArchive();
        List<String> box = runOf(
                "chicane-box", "wake, {type: snapshots, at: {from: 0.5 m, to: 5.5 m, points: 11}}", "tolerance=2e-2");
        compare("chicane-box", 1, () -> seconds(OURS, box), () -> seconds(baseline, box));
        List<String> bend = runOf("pic-thesis-2d", "statistics", SOLID_BEND);
        compare("3D particles", 1, () -> seconds(OURS, bend), () -> seconds(baseline, bend));
    }

    /** Two ranks against one, each on a core of its own, which is where mpirun puts them. */
    void runRanks() {
        awaitArchive();
        List<String> bend = runOf(
                "pic-thesis-2d", "statistics, {type: field-line, at: [43.6 mm, 87.2 mm, 187.2 mm]}", "outputs=[]");
        List<String> chicane = runOf("zeuthen-chicane", "statistics", "source.particles=10000000", "outputs=[]");
        compare(
                "2D particles, two ranks",
                1,
                () -> seconds(mpirun(2), OURS, bend),
                () -> seconds(mpirun(1), OURS, bend));
        compare(
                "tracking, two ranks",
                1,
                () -> seconds(mpirun(2), OURS, chicane),
                () -> seconds(mpirun(1), OURS, chicane));
    }

    private static List<String> mpirun(int ranks) {
        return RanksBenchmark.mpirun(ranks, "core");
    }

    /** After a build, the first command has the classes archived in the background, which would slow the next ones. */
    private static void awaitArchive() {
        seconds(OURS, List.of("--version"));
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

    private void compare(String label, List<String> prefix, List<String> arguments) {
        compare(label, RUNS, () -> seconds(prefix, OURS, arguments), () -> seconds(prefix, baseline, arguments));
    }

    /** The two take turns, so that a busy spell of the machine slows both. */
    private static void compare(String label, int runs, DoubleSupplier candidate, DoubleSupplier reference) {
        double[] ours = new double[runs];
        double[] theirs = new double[runs];
        for (int n = 0; n < runs; n++) {
            theirs[n] = reference.getAsDouble();
            ours[n] = candidate.getAsDouble();
        }
        Arrays.sort(ours);
        Arrays.sort(theirs);
        Bench.print(
                "  %-24s %6.2f s  baseline %6.2f s  %4.1f x",
                label, ours[runs / 2], theirs[runs / 2], theirs[runs / 2] / ours[runs / 2]);
    }

    @SafeVarargs
    private static double seconds(List<String>... parts) {
        List<String> command = new ArrayList<>();
        for (List<String> part : parts) {
            command.addAll(part);
        }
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

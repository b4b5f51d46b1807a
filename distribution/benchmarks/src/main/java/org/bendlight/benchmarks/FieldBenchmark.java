package org.bendlight.benchmarks;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The field schemes beside Meep and beside each other, on grids of four million cells. */
final class FieldBenchmark {
    static final String BOX = """
            solver: fdtd
            discretization: {cell: {z: 1 mm, x: 1 mm, y: 1 mm}}
            source: random-field
            diagnostics: [{type: probe, at: {z: 0 m}, every: 1000000}]
            """;

    static final String PARTICLES = """
    solver: fdtd
    dimensions: 2
    chamber: {type: box, length: 1024 mm, width: 512 mm}
    discretization: {cell: {z: 1 mm, x: 1 mm}}
    stepper: yee
    deposition: {type: esirkepov, order: 2}
    source: {type: gaussian, particles: 2500000, charge: 1 pC/m, energy: 51.1 MeV, sigma-z: 30 mm, sigma-x: 15 mm}
    diagnostics: [{type: statistics, every: 100}]
    """;

    private static final double CELLS = 4096 * 1024;

    private final Bench bench;
    private final Host host;

    FieldBenchmark(Bench bench, Host host) {
        this.host = host;
        this.bench = bench;
    }

    void flat() {
        compare(List.of("dimensions=2", "chamber={type: box, length: 4096 mm, width: 1024 mm}"), "4096", "1024");
    }

    void solid() {
        compare(List.of("chamber={type: box, length: 256 mm, width: 128 mm, height: 128 mm}"), "256", "128", "128");
    }

    /** The case of 2.5 million particles on 1024 × 512 cells. */
    void particles() {

        for (int threads = 1; threads <= 2; threads++) {
            double seconds = bench.fastestStep(threads, 100, PARTICLES, "steps=300", "diagnostics.0.every=300");
            Bench.print(
                    "%d thread(s): %.1f ns per particle and step, with the fields and sorting",
                    threads, 1e9 * seconds / 2.5e6);
        }
        Bench.print("reading and writing a particle takes %.1f ns at the bandwidth", 1e9 * 64 / host.bandwidth());
        Bench.print(
                "%.0f bytes held per particle between diagnostics",
                (bench.heldBytes(PARTICLES, "steps=1")
                                - bench.heldBytes(PARTICLES, "steps=1", "source.particles=500000"))
                        / 2e6);
    }

    private void compare(List<String> grid, String... cells) {
        OptionalDouble meep = Python.run("meep_peer.py", cells).stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith("seconds "))
                .mapToDouble(line -> Double.parseDouble(line.substring(8)))
                .findFirst();
        Bench.print(
                "Meep: %s",
                meep.isPresent()
                        ? Math.round(CELLS / meep.getAsDouble() / 1e6) + " M cells/s"
                        : "not installed (python3-meep)");
        double yee = step(1, grid, 48, "stepper=yee");
        int fields = cells.length == 2 ? 3 : 6;
        // Each difference takes a subtraction and a fused multiply-add.
        int flops = 3 * (cells.length == 2 ? 4 : 12);
        Bench.print(
                "yee: %.0f M cells/s, %.1f times Meep, %.0f%% of the flop limit",
                CELLS / yee / 1e6, meep.orElse(Double.NaN) / yee, 100 * flops * CELLS / yee / host.flops());
        Bench.print("yee on two threads: %.0f M cells/s", CELLS / step(2, grid, 48, "stepper=yee") / 1e6);
        double unblocked = step(1, grid, 16, "stepper=yee", "discretization.steps-per-sweep=1");
        Bench.print(
                "yee, one step per sweep: %.0f M cells/s, %.0f%% of the bandwidth",
                CELLS / unblocked / 1e6, 100 * 16 * fields * CELLS / unblocked / host.bandwidth());
        for (String stepper : List.of("te-tm-explicit", "te-tm-implicit", "adi", "adi-divergence-preserving")) {
            double seconds = step(1, grid, stepper.endsWith("explicit") ? 48 : 8, "stepper=" + stepper);
            Bench.print(
                    "%s: %.0f M cells/s, %.2f times that step's time",
                    stepper, CELLS / seconds / 1e6, seconds / unblocked);
        }
        Bench.print(
                "explicit schemes hold %.2f times the memory of their fields",
                bench.heldBytes(BOX, options(grid, 64, "stepper=te-tm-explicit")) / (8 * CELLS * fields));
    }

    private static String[] options(List<String> grid, int steps, String... more) {
        return Stream.of(grid.stream(), Stream.of("steps=" + steps), Stream.of(more))
                .flatMap(Function.identity())
                .toArray(String[]::new);
    }

    /** The seconds of one step in the fastest of ten batches, as Meep's is taken. */
    private double step(int threads, List<String> grid, int batch, String... more) {
        return bench.fastestStep(
                threads,
                batch,
                BOX,
                options(
                        grid,
                        10 * (batch + 1),
                        Stream.concat(Stream.of(more), Stream.of("diagnostics.0.every=" + (batch + 1)))
                                .toArray(String[]::new)));
    }
}

package org.bendlight.benchmarks;

import java.util.Arrays;
import java.util.Optional;

/** The bend of Bizzozero et al. (FEL 2013) on one thread, against their method: DG with RK4 at its stability limit. */
record ParaxialBenchmark(Bench bench) {
    private static final String BEND = """
            solver: paraxial
            beamline: [{type: bend, length: 200 mm, radius: 1 m}, {type: drift, length: infinite}]
            chamber: {type: rectangular, width: 60 mm, height: 20 mm}
            """;
    private static final String FIELD = BEND + "diagnostics: [{type: cross-section, k: 8 /mm, points: {x: 31, y: 11}}]";
    private static final String SWEEP =
            BEND + "diagnostics: [{type: impedance, k: {from: 0.5 /mm, to: 10 /mm, points: 200}}]";
    private static final String CHICANE = """
            solver: paraxial
            beamline:
              - {type: bend, length: 0.5 m, radius: 10.34 m}
              - {type: drift, length: 5 m}
              - {type: bend, length: 0.5 m, radius: -10.34 m}
              - {type: drift, length: 1 m}
              - {type: bend, length: 0.5 m, radius: -10.34 m}
              - {type: drift, length: 5 m}
              - {type: bend, length: 0.5 m, radius: 10.34 m}
              - {type: drift, length: 2 m}
            chamber: {type: rectangular, width: 40 mm, height: 20 mm}
            source: {type: gaussian, sigma-z: 20 um}
            diagnostics: [wake]
            """;
    private static final String TABLE_1 = "discretization={type: dg, order: 4, cells: {x: 60, y: 20}}";
    private static final String BASELINE = "stepper={type: rk4, courant: 1}";
    private static final String EX = "ex_per_m";
    private static final String Z = "z_ohm";

    void field() {
        Bench.Timed reference = bench.run(1, FIELD, "tolerance=2e-6");
        bench.run(1, FIELD, TABLE_1, BASELINE, "discretization.cells={x: 30, y: 10}");
        Bench.Timed baseline = bench.run(1, FIELD, TABLE_1, BASELINE);
        double goal = baseline.error(reference, EX);
        Bench.print("  dg + rk4 (baseline)           %7.2f s  error %.1e", baseline.seconds(), goal);
        for (int steps = 20; steps <= 400; steps += steps / 4) {
            String stepper = "stepper={type: pade, step: " + 0.2 / steps + " m}";
            if (bench.run(1, FIELD, TABLE_1, stepper).error(reference, EX) <= goal) {
                report(
                        "dg + pade, " + steps + " steps",
                        bench.median(1, FIELD, TABLE_1, stepper),
                        reference,
                        EX,
                        baseline.seconds());
                break;
            }
        }
        report("dg + pade, steps left open", bench.median(1, FIELD, TABLE_1), reference, EX, baseline.seconds());
        report("defaults (modal)", bench.median(1, FIELD, "tolerance=" + goal), reference, EX, baseline.seconds());
    }

    void dgSweep() {
        Bench.Timed reference = bench.run(1, SWEEP, "tolerance=1e-7");
        // The baseline gets the coarsest square-celled mesh that meets 1e-4, found free of charge.
        int rows = 4;
        Bench.Timed onMesh;
        do {
            rows += 2;
            onMesh = bench.run(1, SWEEP, mesh(rows), "stepper=eigenmodes");
        } while (onMesh.error(reference, Z) > 1e-4);
        double perInverseK = 0;
        double[] timedK = {1000, 2000, 4000};
        for (double k : timedK) {
            perInverseK += k
                    * bench.median(1, SWEEP, mesh(rows), BASELINE, "diagnostics.0.k=" + k + " /m")
                            .seconds()
                    / timedK.length;
        }
        // RK4's step count is inversely proportional to k. The set-up is paid once, not at each k.
        double setup = bench.median(1, SWEEP, mesh(rows), BASELINE, "diagnostics.0.k=1 /mm", "beamline.0.length=1 um")
                .seconds();
        perInverseK -= setup * Arrays.stream(timedK).average().orElseThrow();
        double baseline = setup
                + perInverseK
                        * Arrays.stream(reference.table().column("k_per_m").values())
                                .map(k -> 1 / k)
                                .sum();
        Bench.print(
                "  dg + rk4 (baseline, scaled)   %7.2f s  error %.1e  on %d x %d cells",
                baseline, onMesh.error(reference, Z), 3 * rows, rows);
        report(
                "dg, tolerance 1e-4",
                bench.median(1, SWEEP, "discretization=dg", "tolerance=1e-4"),
                reference,
                Z,
                baseline);
        report("dg, the baseline's mesh", bench.median(1, SWEEP, mesh(rows)), reference, Z, baseline);
    }

    private static String mesh(int rows) {
        return "discretization={type: dg, order: 4, cells: {x: " + 3 * rows + ", y: " + rows + "}}";
    }

    void defaultSweep() {
        String many = "diagnostics.0.k.points=2000";
        Bench.Timed reference = bench.run(1, SWEEP, many, "tolerance=1e-7");
        Bench.Timed ours = bench.median(1, SWEEP, many);
        Optional<Bench.Timed> peer = LapackPeer.sweep(reference);
        peer.ifPresentOrElse(
                timed -> Bench.print(
                        "  NumPy and LAPACK (baseline)   %7.2f s  error %.1e",
                        timed.seconds(), timed.error(reference, Z)),
                () -> Bench.print("  no baseline: python3 with NumPy was not found"));
        double baseline = peer.map(Bench.Timed::seconds).orElse(Double.NaN);
        report("defaults", ours, reference, Z, baseline);
        report("tolerance 1e-5", bench.median(1, SWEEP, many, "tolerance=1e-5"), reference, Z, baseline);
        report("defaults, two threads", bench.median(2, SWEEP, many), reference, Z, baseline);
    }

    /** The wake of the Zeuthen chicane. The baseline samples Z on the real axis, with the modes that the highest k needs. */
    void shortBunch() {
        String longer = "source.sigma-z=0.2 mm";
        double baseline = bench.run(1, CHICANE, longer, "discretization.modes={x: 70, y: 11}", "tolerance=1e-3")
                .seconds();
        Bench.print("  200 um, real k (baseline)     %7.2f s", baseline);
        double seconds = bench.median(1, CHICANE, longer).seconds();
        Bench.print("  200 um, complex k             %7.2f s  %6.1f x", seconds, baseline / seconds);
        Bench.print(
                "  20 um                         %7.2f s",
                bench.median(1, CHICANE).seconds());
        Bench.print(
                "  20 um, two threads            %7.2f s",
                bench.median(2, CHICANE).seconds());
        Bench.print(
                "  in 100 x 30 mm, two threads   %7.2f s",
                bench.run(2, CHICANE, "chamber.width=100 mm", "chamber.height=30 mm")
                        .seconds());
    }

    private static void report(String label, Bench.Timed timed, Bench.Timed reference, String column, double baseline) {
        Bench.print(
                "  %-29s %7.2f s  error %.1e  %6.1f x",
                label, timed.seconds(), timed.error(reference, column), baseline / timed.seconds());
    }
}

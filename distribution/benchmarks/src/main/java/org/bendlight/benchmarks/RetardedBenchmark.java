package org.bendlight.benchmarks;

import java.util.stream.IntStream;
import org.bendlight.api.result.Column;

/** The Liénard-Wiechert field map against the direct sum, and tracking against the number of particles. */
final class RetardedBenchmark {
    private static final String MAP = """
            solver: lienard-wiechert
            dimensions: 2
            beamline: [{type: bend, field: 0.502 T, angle: 5 deg}]
            chamber: free-space
            source: {type: gaussian, charge: 55.44 pC/m, kinetic-energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
            diagnostics: [{type: field-line, at: 87.27476 mm, z: {from: -5.6 mm, to: 5.6 mm, points: 57}}, {type: field-map, points: 114}]
            """;

    private final Bench bench;

    RetardedBenchmark(Bench bench) {
        this.bench = bench;
    }

    void map() {
        Bench.Timed ours = bench.median(1, MAP);
        double[] z = ours.table().column("z_m").values();
        Column es = ours.table().column("es_v_per_m");
        DirectSum direct = new DirectSum();
        direct.es(0, 0);
        long start = System.nanoTime();
        double[] misses = IntStream.range(0, z.length)
                .mapToDouble(i -> Math.abs(es.values()[i]
                        - direct.es(z[i] * Math.cos(Math.toRadians(5)), -z[i] * Math.sin(Math.toRadians(5)))))
                .sorted()
                .toArray();
        double seconds = 1e-9 * (System.nanoTime() - start) / z.length * 4 * DirectSum.SOURCE_Z * DirectSum.SOURCE_X;
        Bench.print(
                "direct sum, one component, scaled from %d receivers: %.1f s, median error %.1e",
                z.length, seconds, misses[z.length / 2] / es.peak());
        Bench.print(
                "114 x 114 map and the line: %.2f s, estimated error %.1e, speed-up %.0f",
                ours.seconds(), ours.table().column("es_error").peak() / es.peak(), seconds / ours.seconds());
    }

    void tracking() {
        String yaml = Bench.example("zeuthen-chicane");
        for (int count : new int[] {200_000, 1_000_000, 10_000_000}) {
            Bench.resetPeakHeap();
            String particles = "source.particles=" + count;
            Bench.Timed run = count > 1_000_000 ? bench.run(2, yaml, particles) : bench.median(2, yaml, particles);
            int last = run.table().rows() - 1;
            Bench.print(
                    "%d particles on two threads: %.2f s, heap %d MiB; energy change %.5g eV, emittance %.5g m, length %.5g m",
                    count,
                    run.seconds(),
                    Bench.peakHeapMiB(),
                    run.table().column("mean_energy_change_ev").values()[last],
                    run.table().column("emittance_x_m").values()[last],
                    run.table().column("rms_z_m").values()[last]);
        }
    }
}

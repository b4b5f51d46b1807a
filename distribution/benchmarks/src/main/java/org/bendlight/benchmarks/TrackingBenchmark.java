package org.bendlight.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.embed.Case;

/** The rate of each map, and the cost of tracking against the length of the line. */
final class TrackingBenchmark {
    private static final int BLOCK = 2048;
    private static final int PASSES = 200;

    private static final String CELL = """
            {type: cavity, length: 3 m, voltage: 10 MV, frequency: 2856 MHz}, {type: quadrupole, length: 0.2 m, k1: 1 /m^2},
            {type: bend, length: 0.3 m, angle: 0.05 rad}, {type: drift, length: 1 m}, {type: bend, length: 0.3 m, angle: -0.05 rad},
            {type: quadrupole, length: 0.2 m, k1: -1 /m^2}""".replace('\n', ' ');

    private static final String CASE = """
            solver: tracking
            beamline: [%s]
            chamber: free-space
            source: {type: gaussian, particles: 50000, charge: 10 pC, energy: 1 GeV, sigma-z: 0.1 mm, sigma-x: 0.05 mm, sigma-y: 0.05 mm}
            diagnostics: [{type: statistics, at: 0 m}]
            """;

    private final Bench bench;

    TrackingBenchmark(Bench bench) {
        this.bench = bench;
    }

    /**
     * The baseline is the square root and the division that bound a scalar drift. So the drift's ratio is
     * near one over the vectors' width, and that of any map whose loop the compiler has left scalar rises by this width.
     */
    void maps() {
        double[] values = new double[2 * BLOCK];
        double baseline = nanoseconds(() -> scalarRoots(values));
        Bench.print("A scalar square root and division: %.2f ns", baseline);
        for (String entry : List.of(
                "{type: drift, length: 1 m}",
                "{type: quadrupole, length: 0.2 m, k1: 1 /m^2}",
                "{type: bend, length: 0.3 m, angle: 0.05 rad, faces: none}",
                "{type: multipole, knl: [0, 0.1, 1]}",
                "{type: cavity, voltage: 10 MV, frequency: 2856 MHz, phase: 90 deg}",
                "{type: cavity, length: 3 m, voltage: 10 MV, frequency: 2856 MHz, phase: 90 deg}")) {
            Element element = Case.parse(CASE.formatted(entry))
                    .with("source.particles", 2000)
                    .run()
                    .beamline()
                    .elements()
                    .get(0);
            Particles particles = new Particles(Species.ELECTRON, 1e9, 0, BLOCK);
            ElementMap map = element.map().orElseThrow().tunedTo(BunchShare.whole(particles));
            ParticleBlock block = new ParticleBlock(particles, 0, BLOCK, 0);
            double each = nanoseconds(() -> map.advance(block, 0, element.length()));
            Bench.print("%s: %.2f ns for a particle, %.2f of the baseline", entry, each, each / baseline);
        }
    }

    /** The stride keeps this loop from being vectorised. */
    private static void scalarRoots(double[] values) {
        for (int i = 0; i < values.length; i += 2) {
            values[i] = 1 / Math.sqrt(values[i] + 1);
        }
    }

    /** For each particle of a block. */
    private static double nanoseconds(Runnable pass) {
        return 1e9 * Bench.fastest(() -> IntStream.range(0, PASSES).forEach(n -> pass.run())) / BLOCK / PASSES;
    }

    void length() {
        length("csr-1d", 10);
    }

    private void length(String effect, int cells) {
        String setting = "effects=[" + effect + "]";
        double shorter = bench.median(1, line(cells), setting).seconds();
        double longer = bench.run(1, line(10 * cells), setting).seconds();
        Bench.print(
                "%d bends under %s: %.2f s; %d bends: %.2f s, %.1f times as long",
                2 * cells, effect, shorter, 20 * cells, longer, longer / shorter);
    }

    private static String line(int cells) {
        return CASE.formatted(String.join(", ", Collections.nCopies(cells, CELL)));
    }

    /** The Zeuthen chicane under the mesh of csr-3d alone, against the 1D model. */
    void potentials() {
        String zeuthen = Bench.example("zeuthen-chicane").replace("solver: csr-1d", "solver: tracking");
        double line = bench.median(2, zeuthen, "effects=[csr-1d]").seconds();
        Bench.print("csr-1d on two threads: %.1f s", line);
        String solid = zeuthen + "effects: [{type: csr-3d, fine-structure: false}]\n";
        for (String setting : List.of(
                "source.particles=200000",
                "tolerance=0.01",
                "diagnostics=[{type: statistics, at: 15 m}]",
                "chamber={type: plates, gap: 20 mm}")) {
            double seconds = bench.median(2, solid, setting).seconds();
            Bench.print("csr-3d with %s: %.1f s, %.1f times as long", setting, seconds, seconds / line);
        }
        Bench.print("csr-3d on one thread: %.1f s", bench.run(1, solid).seconds());
        length("csr-3d", 3);
    }
}

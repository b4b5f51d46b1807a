package org.bendlight.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.embed.Case;
import org.bendlight.lw.element.Elements;

/** The vector loops of the maps against their plain twins, and the cost of tracking against the length of the line. */
final class TrackingBenchmark {
    private static final int BLOCK = 2048;
    private static final int PASSES = 2000;

    /** A bunch of this size takes the vector loops, and one of a single block the plain ones. */
    private static final int LARGE = 1 << 16;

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

    void maps() {
        for (String entry : List.of(
                "{type: drift, length: 1 m}",
                "{type: quadrupole, length: 0.2 m, k1: 1 /m^2}",
                "{type: bend, length: 0.3 m, angle: 0.05 rad, e1: 0.02 rad, e2: 0.02 rad}",
                "{type: sextupole, length: 0.1 m, k2: 10 /m^3}",
                "{type: cavity, length: 3 m, voltage: 10 MV, frequency: 2856 MHz, phase: 90 deg}")) {
            Element element = Case.parse(CASE.formatted(entry))
                    .with("source.particles", 2000)
                    .run()
                    .beamline()
                    .elements()
                    .get(0);
            double plain = nanoseconds(element, BLOCK);
            double vector = nanoseconds(element, LARGE);
            Bench.print(
                    "%s: plain %.1f ns, vector %.1f ns for a particle, speed-up %.1f",
                    entry, plain, vector, plain / vector);
        }
    }

    private static double nanoseconds(Element element, int size) {
        Particles particles = new Particles(Species.ELECTRON, 1e9, 0, size);
        ElementMap map = Elements.mapOf(element).orElseThrow().tunedTo(particles);
        ParticleBlock block = new ParticleBlock(particles, 0, BLOCK, 0);
        Runnable passes = () -> IntStream.range(0, PASSES).forEach(n -> map.advance(block, 0, element.length()));
        IntStream.range(0, 10).forEach(n -> passes.run());
        return 1e9 * Bench.fastest(passes) / BLOCK / PASSES;
    }

    void length() {
        double shorter = bench.median(1, CASE.formatted(String.join(", ", Collections.nCopies(10, CELL))))
                .seconds();
        double longer = bench.run(1, CASE.formatted(String.join(", ", Collections.nCopies(100, CELL))))
                .seconds();
        Bench.print(
                "20 bends under CSR: %.2f s; 200 bends: %.2f s, %.1f times as long", shorter, longer, longer / shorter);
    }
}

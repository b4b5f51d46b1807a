package org.bendlight.benchmarks;

import java.util.Collections;

/** The linear gain of a machine against tracking one wavelength through it, and its cost against the number of bends. */
final class MicrobunchingBenchmark {
    private static final String SPECTRUM = "diagnostics=[{type: gain, k: {from: 20 /mm, to: 600 /mm, points: 200}}]";

    private static final String CHICANE = """
        {type: quadrupole, length: 0.2 m, k1: 0.8 /m^2}, {type: drift, length: 4 m}, {type: quadrupole, length: 0.2 m, k1: -0.8 /m^2},
        {type: bend, length: 0.3 m, angle: 0.02 rad, e2: 0.02 rad}, {type: drift, length: 1 m},
        {type: bend, length: 0.3 m, angle: -0.02 rad, e1: -0.02 rad}, {type: drift, length: 0.5 m},
        {type: bend, length: 0.3 m, angle: -0.02 rad, e2: -0.02 rad}, {type: drift, length: 1 m},
        {type: bend, length: 0.3 m, angle: 0.02 rad, e1: 0.02 rad}""".replace('\n', ' ');

    private final Bench bench;

    MicrobunchingBenchmark(Bench bench) {
        this.bench = bench;
    }

    void run() {
        String linac = Bench.example("microbunching");
        double theory = bench.median(1, linac, SPECTRUM).seconds();
        double tracked = bench.run(
                        1,
                        linac,
                        "solver=tracking",
                        "source.particles=1000000",
                        "source.modulation={k: 150 /mm, amplitude: 0.001}",
                        "diagnostics=[bunching]")
                .seconds();
        Bench.print(
                "200 wavelengths by linear theory: %.2f s; one by tracking a million particles: %.1f s, %.0f times as long",
                theory, tracked, tracked / theory);
        double shorter =
                bench.median(1, linac, SPECTRUM, "source.energy=1 GeV", line(5)).seconds();
        double longer =
                bench.run(1, linac, SPECTRUM, "source.energy=1 GeV", line(50)).seconds();
        Bench.print("20 bends: %.2f s; 200 bends: %.1f s, %.0f times as long", shorter, longer, longer / shorter);
    }

    private static String line(int chicanes) {
        return "beamline=[" + String.join(", ", Collections.nCopies(chicanes, CHICANE)) + "]";
    }
}

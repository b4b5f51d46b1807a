package org.bendlight.cli.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the diagnostics of a tracked bunch start, look and count from. */
class BunchDiagnosticsTest {
    private static final String CASE = """
        solver: tracking
        effects: []
        beamline: [{type: drift, length: 5 m}]
        chamber: free-space
        source:
          {type: gaussian, particles: 4000, charge: 100 pC, energy: 100 MeV, energy-spread: 1 keV, sigma-z: 100 um,
           twiss-x: {emittance: 1 um, beta: 10 m}, twiss-y: {emittance: 1 um, beta: 10 m}}
        diagnostics: [statistics]
        """;

    @TempDir
    Path scratch;

    /** It has β = 10 m and α = 0, and D = 0.3 m and D′ = 0.02 in x, and the opposite in y. */
    private String dispersiveBunch() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String rows = IntStream.range(0, 4000)
                .mapToObj(n -> {
                    double delta = random.nextGaussian(0, 2e-3);
                    return random.nextGaussian(0.3 * delta, 1e-4) + " " + 1000 * random.nextGaussian(0.02 * delta, 1e-5)
                            + " "
                            + random.nextGaussian(-0.3 * delta, 1e-4) + " "
                            + 1000 * random.nextGaussian(-0.02 * delta, 1e-5) + " "
                            + random.nextGaussian(0, 1e-4) + " " + 1000 * (1 + delta);
                })
                .collect(Collectors.joining("\n", "4000\n", "\n"));
        return "source={type: opal, charge: 1 nC, file: '" + Files.writeString(scratch.resolve("bunch"), rows) + "'}";
    }

    @Test
    void opticsStartsWithTheDispersionOfTheBunch() throws IOException {
        Run run =
                Run.of(scratch, CASE, dispersiveBunch(), "diagnostics=[optics]").done();
        assertEquals(10 + 5 * 5 / 10.0, Curves.last(run.column("optics", "beta_x_m")), 0.5);
        assertEquals(0.3 + 5 * 0.02, Curves.last(run.column("optics", "dispersion_x_m")), 0.003);
        assertEquals(-0.4, Curves.last(run.column("optics", "dispersion_y_m")), 0.003);
        Run given = Run.of(
                        scratch,
                        CASE,
                        dispersiveBunch(),
                        "diagnostics=[{type: optics, twiss-x: {beta: 5 m, dispersion: 1 m, dispersion-slope: 0}}]")
                .done();
        assertEquals(10, Curves.last(given.column("optics", "beta_x_m")), 1e-6);
        assertEquals(1, Curves.last(given.column("optics", "dispersion_x_m")), 1e-6);
    }

    /** With so small an energy spread, the chance correlation of the sample would be a dispersion of 0.3 m. */
    @Test
    void noiseOfASampleIsNoDispersion() {
        Run run = Run.of(scratch, CASE, "source.start=random", "diagnostics=[optics]")
                .done();
        assertEquals(0, Curves.last(run.column("optics", "dispersion_x_m")));
    }

    /** The chicane lies between two of the even stations. At its second bend the width is D·σδ, with D = θ·(1 m + 0.1 m). */
    @Test
    void defaultStationsSeeAShortChicane() {
        String bend = "{type: bend, length: 0.2 m, angle: %s rad, %s: %1$s rad}";
        String chicane = String.join(
                ", ",
                "{type: drift, length: 1 m}",
                bend.formatted("0.05", "e2"),
                "{type: drift, length: 1 m}",
                bend.formatted("-0.05", "e1"),
                bend.formatted("-0.05", "e2"),
                "{type: drift, length: 1 m}",
                bend.formatted("0.05", "e1"),
                "{type: drift, length: 500 m}");
        Run run = Run.of(
                        scratch,
                        CASE,
                        "beamline=[" + chicane + "]",
                        "source={type: gaussian, particles: 4000, charge: 1 pC, energy: 1 GeV, energy-spread: 1 MeV, sigma-z: 100 um}")
                .done();
        assertEquals(101 + 6, run.column("statistics", "s_m").length);
        double[] s = run.column("statistics", "s_m");
        int entry = IntStream.range(0, s.length)
                .filter(i -> Math.abs(s[i] - 2.2) < 1e-9)
                .findFirst()
                .orElseThrow();
        assertEquals(0.05 * 1.1 * 1e-3, run.column("statistics", "rms_x_m")[entry], 1e-6);
    }

    @Test
    void stationsOfARingWithVeryManyBendsAreBounded() throws IOException {
        Path ring = Files.writeString(
                scratch.resolve("ring.lte"),
                "B: SBEN, L=0.1, ANGLE=0.001\nD: DRIF, L=0.1\nC: LINE=(B, D)\nR: LINE=(700*C)\n");
        double[] s = Run.of(scratch, CASE, "beamline=[{type: elegant, file: '" + ring + "'}]", "source.particles=100")
                .done()
                .column("statistics", "s_m");
        assertTrue(s.length > 1000 && s.length <= 1101, Arrays.toString(s));
    }

    /** The bunch is off the reference by 10σ, and the picture still has it about z = 0, like the slices. */
    @Test
    void phaseSpaceCountsZFromTheCentroid() {
        Run run = Run.of(scratch, CASE, "beamline=[{type: offset, dz: 1 mm}, {type: drift, length: 1 mm}]")
                .done();
        assertEquals(1e-3, Math.abs(Curves.last(run.column("statistics", "mean_z_m"))), 1e-6);
        String picture = run.text("figure-phase-space-z-particles.svg");
        assertTrue(
                picture.matches("(?s).*>.200<.*>0<.*>200<.*z, with the head.*"),
                picture.replaceAll("base64[^\"]*", ""));
    }

    @Test
    void reportOpensWithTheEffectsOfEachStretch() {
        String report = Run.of(scratch, CASE, "effects=[{type: space-charge, to: 2 m}]")
                .done()
                .text("report.html");
        assertTrue(
                report.matches(
                        "(?s).*<h2>Effects</h2>.*<th>0 m to 2 m</th>\\s*<td>space-charge</td>.*<h2>Results</h2>.*"),
                report.substring(0, report.indexOf("<h2>Results")));
    }

    @Test
    void spaceChargeAloneReachesATolerance() {
        Run run = Run.of(
                        scratch,
                        CASE,
                        "effects=[space-charge]",
                        "tolerance=0.01",
                        "beamline.0.length=1 m",
                        "diagnostics=[{type: statistics, at: [0 m, 1 m]}]")
                .done();
        assertEquals(0, run.headline("final_mean_energy_change_ev"), 1e-2 * run.headline("final_rms_energy_ev"));
    }
}

package org.bendlight.lw.microbunching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The gain of real compressors: against an independent solution of the integral equation, and against tracking. */
@Tag("slow")
class CompressorGainTest {
    private static final String ZEUTHEN =
            Run.example("zeuthen-chicane").replace("solver: csr-1d", "solver: microbunching\neffects: [csr-1d]");
    private static final String SPECTRUM = "diagnostics=[{type: gain, k: [100 /mm, 350 /mm, 700 /mm]}]";
    private static final String SEEDED = Run.example("studies/seeded-ripple");
    private static final String LINAC = Run.example("microbunching");

    @TempDir
    Path scratch;

    private static void assertShares(double[] expected, double[] found, double share) {
        assertArrayEquals(expected, found, share * Arrays.stream(expected).max().orElseThrow());
    }

    /** The values are from a NumPy solution with the small-angle CSR kernel, exact integrals over its phase, and 400 nodes. They are good to 5e-4. */
    @Test
    void zeuthenHasTheGainOfAnIndependentSolutionInEitherPlane() {
        String upright = ZEUTHEN.replace("type: bend,", "type: bend, tilt: 90 deg,")
                .replace("twiss-x", "twiss-z")
                .replace("twiss-y", "twiss-x")
                .replace("twiss-z", "twiss-y");
        for (String text : new String[] {ZEUTHEN, upright}) {
            Run run = Run.of(scratch, text, SPECTRUM).done();
            assertShares(new double[] {2.523557, 6.638562, 3.706597}, run.column("gain", "gain"), 2e-3);
            assertShares(
                    new double[] {1.039797e7, 1.624477e7, 8.082012e6},
                    run.column("gain", "energy_modulation_ev"),
                    2e-3);
            assertShares(new double[] {2.600285, 8.985586, 7.775631}, run.column("gain", "noise_gain"), 2e-3);
        }
    }

    @Test
    void resultsAreTheSameOnAnyThreadsAndTheGrowthEndsAtTheGain() {
        Run one = Run.of(scratch, LINAC, "--threads=1").done();
        double[] gain = one.column("gain", "gain");
        assertArrayEquals(gain, Run.of(scratch, LINAC, "--threads=3").done().column("gain", "gain"));
        double[] growth = one.column("gain-growth", "gain");
        assertEquals(gain[gain.length - 1], growth[growth.length - 1], 1e-9);
        // The band that the solver has found holds the whole curve.
        assertTrue(Math.max(gain[0], gain[gain.length - 1]) < 0.05 * one.headline("peak_gain"));
    }

    @Test
    void trackedRippleHasTheLinearGainAndItsPicture() {
        double linear = Run.of(scratch, SEEDED).done().headline("modulation_gain");
        Run tracked = Run.of(scratch, SEEDED, "solver=tracking", "diagnostics=[bunching, statistics]")
                .done();
        assertEquals(linear, tracked.headline("modulation_gain"), 0.02 * linear);
        assertTrue(tracked.text("report.html").contains("which has a ripple of"));
    }

    @Test
    void rippleOnABunchFromAFileHasTheSameSliceAndGain() {
        Run drawn = Run.of(
                        scratch,
                        SEEDED,
                        "solver=tracking",
                        "effects=[]",
                        "source.modulation=~",
                        "beamline=[{type: drift, length: 1 um}]",
                        "diagnostics=[statistics]",
                        "outputs=[sdds]")
                .done();
        String source = "source={type: sdds, file: '" + drawn.folder().resolve("bunch.sdds")
                + "', modulation: {k: 400 /mm, amplitude: 0.02}}";
        double linear = Run.of(scratch, SEEDED).done().headline("modulation_gain");
        assertEquals(linear, Run.of(scratch, SEEDED, source).done().headline("modulation_gain"), 0.01 * linear);
        assertEquals(
                linear,
                Run.of(scratch, SEEDED, source, "solver=tracking", "diagnostics=[bunching]")
                        .done()
                        .headline("modulation_gain"),
                0.02 * linear);
    }

    /** Without the tables, the current is a fifth higher. The slices lie about the centroid, which is not quite where z = 0 has gone. */
    @Test
    void wakeTablesChangeTheCompressionAsInTracking() {
        Path file = Run.ROOT.resolve("examples/s-band-wake.sdds");
        String text = Run.example("two-compressors").replace("s-band-wake.sdds", "'" + file + "'");
        Run tracked = Run.of(
                        scratch,
                        text,
                        "effects=[]",
                        "tolerance=~",
                        "diagnostics=[{type: slices, z: [-10 um, 0 um, 10 um]}]")
                .done();
        Run linear = Run.of(scratch, text, "effects=[]", "solver=microbunching", "diagnostics=[gain]")
                .done();
        assertEquals(tracked.column("slices", "current_a")[1], linear.headline("slice_current_a"), 7);
    }

    /** No ray from so short a bend returns from the side walls, and at 2 GeV the speed counts as c. */
    @Test
    void widePipeHasTheGainOfPlates() {
        String[] shared = {
            "source.energy=2 GeV",
            "source.charge=3 nC",
            "source.modulation=~",
            "beamline=[{type: bend, length: 0.4 m, radius: 5 m}, {type: matrix, length: 1 um, terms: [{index: 56, value: -0.03}]}]",
            "diagnostics=[{type: gain, k: [10 /mm, 40 /mm]}]"
        };
        String pipe = "chamber={type: rectangular, width: 80 mm, height: 4 mm}";
        Run plates = Run.of(scratch, SEEDED, with(shared, pipe, "effects=[{type: csr-1d, image-space-charge: false}]"))
                .done();
        Run real = Run.of(scratch, SEEDED, with(shared, pipe, "effects=[chamber-wake]"))
                .done();
        assertFalse(real.err().contains("takes the pipe for plates"), real.err());
        assertShares(plates.column("gain", "energy_modulation_ev"), real.column("gain", "energy_modulation_ev"), 0.02);
        assertShares(plates.column("gain", "gain"), real.column("gain", "gain"), 0.01);
    }

    private static String[] with(String[] options, String... more) {
        return Stream.concat(Stream.of(options), Stream.of(more)).toArray(String[]::new);
    }

    /** The laser is far wider than the beam, so the variance is A²/2, and scattering adds what linear theory gives for the flat top. */
    @Test
    void trackedBunchIsHeatedAsItsSliceIs() {
        String line =
                "beamline=[{type: laser-heater, length: 0.5 m, period: 50 mm, k: 1.5, power: 100 kW, waist: 5 mm}, {type: drift, length: 40 m}]";
        String[] shared = {line, "source.energy-spread=1 eV", "source.edge=10 um"};
        String[] tracked = with(shared, "solver=tracking", "source.particles=50000", "diagnostics=[statistics]");
        double heater = LinearTheoryTest.heaterAmplitude(1e5, 5e-3, 0.5, 1.5, 135e6 / 510_998.95) / Math.sqrt(2);
        assertEquals(
                heater,
                Run.of(scratch, LINAC, with(tracked, "effects=[]")).done().headline("final_rms_energy_ev"),
                0.01 * heater);
        double both = Run.of(scratch, LINAC, with(shared, "effects=[intrabeam-scattering]"))
                .done()
                .headline("slice_uncorrelated_spread_ev");
        assertTrue(both > 1.3 * heater);
        assertEquals(
                both,
                Run.of(scratch, LINAC, with(tracked, "effects=[intrabeam-scattering]"))
                        .done()
                        .headline("final_rms_energy_ev"),
                0.015 * both);
    }

    @Test
    void trackingWarnsOfShotNoiseOnlyWhereItGrows() {
        String[] tracked = {"solver=tracking", "source.particles=10000", "diagnostics=[statistics]"};
        String words = "cannot represent the real bunch's shot noise";
        assertTrue(Run.of(scratch, LINAC, with(tracked, "beamline.5.power=0 W"))
                .done()
                .err()
                .contains(words));
        assertFalse(Run.of(scratch, LINAC, with(tracked, "beamline.5.power=60 kW"))
                .done()
                .err()
                .contains(words));
    }
}

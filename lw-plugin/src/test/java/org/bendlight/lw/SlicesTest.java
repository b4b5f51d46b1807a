package org.bendlight.lw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlicesTest {
    private static final double LIGHT = 299792458;

    private static final String DRIFT = """
            solver: tracking
            effects: []
            beamline: [{type: drift, length: 1 mm}]
            chamber: free-space
            source: {type: gaussian, particles: 200000, sigma-z: 100 um, charge: 1 nC, energy: 1 GeV, chirp: -50 /m,
              energy-spread: 10 keV, twiss-x: {emittance: 2 um, beta: 5 m}, twiss-y: {emittance: 0.5 um, beta: 5 m}}
            diagnostics: [{type: slices, z: {from: -200 um, to: 200 um, points: 21}}]
            """;

    @TempDir
    Path scratch;

    @Test
    void aChirpedGaussianHasItsCurrentEnergyAndEmittancesInEachSlice() {
        Run run = Run.of(scratch, DRIFT).done();
        double[] z = run.column("slices", "z_m");
        double peak = 1e-9 * LIGHT / (Math.sqrt(2 * Math.PI) * 1e-4);
        for (int i = 0; i < z.length; i++) {
            assertEquals(peak * Math.exp(-z[i] * z[i] / 2e-8), run.column("slices", "current_a")[i], 3e-3 * peak);
            assertEquals(1e9 * (1 - 50 * z[i]), run.column("slices", "mean_energy_ev")[i], 4e4);
            assertEquals(1e4, run.column("slices", "uncorrelated_spread_ev")[i], 200);
            assertEquals(5e10 * 2e-5 / Math.sqrt(12), run.column("slices", "rms_energy_ev")[i], 3e3);
            assertEquals(2e-6, run.column("slices", "emittance_x_m")[i], 4e-8);
            assertEquals(5e-7, run.column("slices", "emittance_y_m")[i], 1e-8);
        }
        assertEquals(peak, run.headline("final_peak_current_a"), 2e-3 * peak);
        assertEquals(1e4, run.headline("slice_uncorrelated_spread_ev"), 50);
        assertTrue(run.err().contains("% of the charge lies outside the slices"), run.err());
    }

    @Test
    void dispersionMovesTheCentroidsOfAChirpedBunch() {
        Run run = Run.of(
                        scratch,
                        DRIFT,
                        "beamline=[{type: bend, length: 0.1 m, angle: 1 mrad}]",
                        "source.twiss-x.emittance=1 pm")
                .done();
        double[] z = run.column("slices", "z_m");
        for (int i = 0; i < z.length; i++) {
            double offset = -50 * z[i];
            assertEquals(0.1 * 1e-3 / 2 * offset / (1 + offset), run.column("slices", "mean_x_m")[i], 3e-9);
        }
    }

    @Test
    void aSlowFlatTopGivenAsATimeHasTheCurrentOfThatTime() {
        Run run = Run.of(
                        scratch,
                        DRIFT,
                        "source={type: flat-top, particles: 50000, length: 10 ps, edge: 0.5 ps, charge: 100 pC, kinetic-energy: 20 MeV, species: proton}",
                        "diagnostics=[slices, statistics]",
                        "tolerance=1e-3")
                .done();
        double[] current = run.column("slices", "current_a");
        assertEquals(10, current[current.length / 2], 0.03);
        assertEquals(10, run.headline("initial_peak_current_a"), 0.05);
        assertEquals(50000, Arrays.stream(run.column("slices", "particles")).sum());
        double count = run.column("slices", "particles")[current.length / 2];
        assertEquals(10 / Math.sqrt(count), run.column("slices", "current_error")[current.length / 2], 0.01);
    }

    @Test
    void theReportOpensWithBeforeAndAfterAndLeavesOutWhatIsLevel() {
        Run run = Run.of(scratch, Run.example("zeuthen-chicane"), "source.particles=20000")
                .done();
        String report = run.text("report.html");
        assertTrue(report.indexOf("<th>before</th>") < report.indexOf("<figure>"));
        assertTrue(
                report.contains("<td>200.0 µm</td>") && report.matches("(?s).*<td>59[6-9]\\.\\d A</td>.*"), run.out());
        assertTrue(report.contains("class=\"magnets\"") && report.contains("without its linear chirp"));
        assertTrue(report.contains("It leaves the frame, and peaks at 22"));
        assertFalse(report.contains("The particles (statistics.csv)"));
        assertTrue(report.indexOf("lost particles") > report.indexOf("How it was computed"));
        assertEquals(0, run.headline("lost_particles"));
    }

    @Test
    void aBunchWithoutLengthOrWithOneCentreIsNoCrash() {
        assertTrue(Run.of(scratch, DRIFT, "source.particles=1", "diagnostics=[slices]")
                .done()
                .err()
                .contains("no length"));
        assertEquals(2, Run.of(scratch, DRIFT, "diagnostics.0.z=[1 mm, 1 mm]").code());
    }
}

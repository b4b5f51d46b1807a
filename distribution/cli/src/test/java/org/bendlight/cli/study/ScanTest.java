package org.bendlight.cli.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanTest {
    /** Without forces, the final length is σz·|1 + R56·chirp|, and the peak current follows from it. */
    static final String CASE = """
            solver: tracking
            effects: []
            beamline: [{type: matrix, terms: [{index: 56, value: -0.02}]}, {type: drift, length: 1 mm}]
            chamber: free-space
            source: {type: gaussian, particles: 3000, sigma-z: 100 um, charge: 1 nC, energy: 5 GeV, chirp: -10 /m}
            diagnostics: [{type: statistics, at: 1 mm}]
            """;

    @TempDir
    Path scratch;

    private Run scan(String vary, String... options) throws IOException {
        return Run.study(
                Files.writeString(scratch.resolve("scan.yaml"), CASE + "study: {vary: [" + vary + "]}\n"), options);
    }

    @Test
    void oneKeyGivesCurvesOfTheHeadlinesOverNumbersInSi() throws IOException {
        Run run = scan("{key: source.chirp, values: {from: -0.04 /mm, to: 0 /m, points: 5}}", "--threads=2")
                .done();
        assertEquals(
                List.of("-0.04 /mm", "-0.03 /mm", "-0.02 /mm", "-0.01 /mm", "0 /mm"),
                run.cells("study", "source.chirp"));
        assertArrayEquals(new double[] {-40, -30, -20, -10, 0}, run.column("study", "source.chirp_si"));
        assertArrayEquals(new double[] {2e-5, 4e-5, 6e-5, 8e-5, 1e-4}, run.column("study", "final_rms_z_m"), 1e-9);
        assertTrue(Double.isNaN(run.column("study", "final_rms_z_m_error")[0]));
        assertTrue(run.text("figure-scan-final_peak_current_a.svg").contains("source.chirp (1/m)"));
        assertFalse(run.text("study.csv").contains("No other variant"));
        assertFalse(Files.exists(run.folder().resolve("figure-scan-final_charge_c.svg")));
        assertTrue(run.out().contains("20.00 um") && run.out().contains("this is a scan"), run.out());
        assertEquals(6 * 3000, run.column("study", "unknowns")[0]);
        assertEquals(2, run.column("study", "steps_taken")[0]);
    }

    @Test
    void twoKeysGiveMapsWithAHoleWhereAVariantIsRefused() throws IOException {
        Run run =
                scan("{key: source.sigma-z, from: 10 um, to: 1 mm, points: 3, logarithmic: true}, {key: source.chirp, values: [-10 /m, -500 /m]}")
                        .done();
        assertArrayEquals(new double[] {1e-5, 1e-5, 1e-4, 1e-4, 1e-3, 1e-3}, run.column("study", "source.sigma-z_si"));
        assertEquals(9e-4, run.column("study", "final_rms_z_m")[3], 3e-7);
        assertEquals("refused", run.cells("study", "status").get(5));
        String map = run.text("figure-scan-final_rms_z_m.svg");
        assertEquals(1, map.split("#b8bec7", -1).length - 1);
    }

    @Test
    void sideBySideGivesTheResultsOfOneAfterAnother() throws IOException {
        String vary = "{key: source.seed, from: 1, to: 6, points: 6}";
        double[] alone = scan(vary, "--threads=1", "source.start=random").done().column("study", "final_rms_z_m");
        assertArrayEquals(
                alone,
                scan(vary, "--threads=3", "source.start=random", "--force")
                        .done()
                        .column("study", "final_rms_z_m"));
        assertEquals(6, Arrays.stream(alone).distinct().count());
    }

    @Test
    void aCountTakesWholeNumbersAndKeysMayMoveTogether() throws IOException {
        Run run = scan(
                "{key: [source.particles, source.charge], from: [1e3, 1 nC], to: [1e4, -1 nC], points: 3, logarithmic: true}");
        assertTrue(run.code() == 2 && run.err().contains("cannot reach or cross zero"), run.err());
        run =
                scan("{key: [source.particles, source.charge], from: [1e3, 1 nC], to: [1e4, 4 nC], points: 3, logarithmic: true}")
                        .done();
        assertEquals(List.of("1000", "3162", "10000"), run.cells("study", "source.particles"));
        assertEquals(List.of("1 nC", "2 nC", "4 nC"), run.cells("study", "source.charge"));
    }

    @Test
    void aRangeIsOneValueForAKeyThatTakesRanges() throws IOException {
        Run run = scan("{key: diagnostics.0.at, values: {from: 0 mm, to: 1 mm, points: 4}}", "study.warm-up=0 s")
                .done();
        assertEquals(1, run.cells("study", "variant").size());
    }
}

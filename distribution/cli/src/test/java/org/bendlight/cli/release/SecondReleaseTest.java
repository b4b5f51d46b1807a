package org.bendlight.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What release 0.2 stored. Its runs of particles were stopped in a bend, before most of their energy change. They end as that release
 * ended them, as closely as two filters of the line density agree on 2000 particles.
 */
class SecondReleaseTest {
    @TempDir
    Path scratch;

    private StoredRuns stored() throws IOException {
        return new StoredRuns(scratch).copy("0.2");
    }

    /** From the second station on, so that a cavity's gain does not hide the collective loss. */
    private static double[] loss(Run run) {
        double[] change = run.column("statistics", "mean_energy_change_ev");
        return DoubleStream.of(change).skip(1).map(value -> value - change[1]).toArray();
    }

    private static void assertSameBunch(Run expected, Run found) {
        Curves.assertClose(loss(expected), loss(found), 0.02);
        for (String column : List.of("particles", "rms_z_m", "rms_energy_ev", "emittance_x_m", "emittance_y_m")) {
            Curves.assertClose(expected.column("statistics", column), found.column("statistics", column), 2e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"effects", "pipe", "mesh", "preset", "file"})
    @Tag("slow")
    void trackingResumesToTheResultOfItsRelease(String name) throws IOException {
        StoredRuns stored = stored();
        Run run = stored.fromCheckpoint(name);
        assertSameBunch(stored.expected(name), run);
    }

    @Test
    void slicesFromBeforeTheCheckpointAreKept() throws IOException {
        StoredRuns stored = stored();
        Run run = stored.resume("run", "file").done();
        for (String column : List.of("s_m", "current_a", "mean_energy_ev")) {
            Curves.assertClose(stored.expected("file").column("slices", column), run.column("slices", column), 5e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({"pic, statistics", "maxwell, wake", "paraxial, impedance"})
    @Tag("slow")
    void fieldSolverResumesToTheResultOfItsRelease(String name, String table) throws IOException {
        StoredRuns stored = stored();
        Run run = stored.fromCheckpoint(name);
        stored.assertSameTable(name, table, run);
    }

    @ParameterizedTest
    @ValueSource(strings = {"effects", "file"})
    void filledCaseRunsAgainToItsResult(String name) throws IOException {
        StoredRuns stored = stored();
        assertSameBunch(
                stored.expected(name),
                Run.ofFile(scratch.resolve("stopped/" + name + "/case-filled.yaml"))
                        .done());
    }

    /** Space charge would be nearly as strong as the CSR, and the case names no effects. */
    @Test
    void studyGoesOnWithTheEffectsThatItBeganWith() throws IOException {
        StoredRuns stored = stored();
        Run study = stored.resume("study", "study").done();
        assertTrue(study.err().contains("already finished"), study.err());
        assertEquals(List.of("done", "done"), study.cells("study", "status"));
        assertTrue(Double.isNaN(study.column("study", "unknowns")[0]) && study.column("study", "unknowns")[1] > 0);
        Run second = new Run(0, "", "", study.folder().resolve("charge-300-pc_95cc3c34"));
        assertFalse(second.text("case-filled.yaml").contains("type: space-charge"));
        for (String column : List.of("mean_energy_change_ev", "emittance_x_m")) {
            Curves.assertClose(
                    stored.expected("study").column("statistics", column), second.column("statistics", column), 0.02);
        }
    }

    @Test
    void searchGoesOnWithTheEffectsThatItBeganWith() throws IOException {
        StoredRuns stored = stored();
        Run search = stored.resume("optimise", "search").done();
        assertTrue(search.err().contains("The 3 trials in the folder are taken over"), search.err());
        assertFalse(search.text("best.yaml").contains("type: space-charge"));
        assertEquals(leastSpread(stored.expected("search")), leastSpread(search), 500);
    }

    private static double leastSpread(Run search) {
        return DoubleStream.of(search.column("trials", "final_rms_energy_ev"))
                .min()
                .orElseThrow();
    }
}

package org.bendlight.cli.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimisationTest {
    /** The least spread, |chirp|·σz·E, at a final length σz·(1 + R56·chirp) of at most 20 µm has the shortest σz that is allowed. */
    private static final String SEARCH = ScanTest.CASE + """
            optimise:
              vary: [{key: source.chirp, from: -45 /m, to: -5 /m}, {key: source.sigma-z, from: 40 um, to: 0.2 mm}]
              minimise: final_rms_energy_ev
              keep: {final_rms_z_m: {to: 20 um}, initial_rms_z_m: {from: 0.05 mm}}
            """;

    @TempDir
    Path scratch;

    private Run optimise(String... options) throws IOException {
        return Run.among(Ranks.ALONE, "optimise", Files.writeString(scratch.resolve("search.yaml"), SEARCH), options);
    }

    @Tag("slow")
    @Test
    void findsTheCornerOfTwoLimitsAndResumesAlongTheSamePath() throws IOException {
        Run whole = optimise().done();
        Run best = Run.of(scratch, whole.text("best.yaml")).done();
        assertEquals(30 * 50e-6 * 5e9, best.headline("final_rms_energy_ev"), 0.01 * 7.5e6);
        assertTrue(best.headline("final_rms_z_m") <= 20e-6 && best.headline("initial_rms_z_m") >= 50e-6);
        assertEquals(best.text("statistics.csv"), whole.text("best/statistics.csv"));
        List<String> path = whole.cells("trials", "variant");
        assertEquals("source.chirp -10 /m, source.sigma-z 100 um", path.get(0).replace("  ", " "));

        Run cut = optimise("--force", "optimise.trials=12");
        assertTrue(cut.code() == 3 && cut.err().contains("has not settled within 12 trials"), cut.err());
        Run changed = optimise("--resume", "source.charge=2 nC");
        assertTrue(changed.code() == 2 && changed.err().contains("The case has changed"), changed.err());
        Run resumed = optimise("--resume").done();
        assertEquals(path, resumed.cells("trials", "variant"));
        assertTrue(resumed.err().contains("Trial 13,") && !resumed.err().contains("Trial 12,"));
    }

    @Test
    void oneKeyFindsFullCompressionPastTrialsThatAreRefused() throws IOException {
        Run run = optimise(
                        "optimise={vary: [{key: source.chirp, from: -9000 /m, to: 0 /m}], minimise: final_rms_z_m, precision: 1e-4}")
                .done();
        int best = run.cells("trials", "best").indexOf("true");
        assertEquals(-50, run.column("trials", "source.chirp_si")[best], 2);
        assertTrue(run.err().contains("gave no result"), run.err());
    }

    @Test
    void aRangeThatNoTrialKeepsIsNoSuccess() throws IOException {
        Run run = optimise("optimise.keep={final_peak_current_a: {from: 1 MA}}", "optimise.vary.1=");
        assertTrue(
                run.code() == 3
                        && run.err().contains("No trial keeps all ranges")
                        && run.err().contains("at the end of its range"),
                run.err());
    }
}

package org.bendlight.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What releases offered, and what 0.1 stored. */
class ReleaseTest {
    @TempDir
    Path scratch;

    private StoredRuns stored() throws IOException {
        return new StoredRuns(scratch).copy("0.1");
    }

    @ParameterizedTest
    @CsvSource({"cavity, probe", "particles, statistics", "profile, wake", "file, wake"})
    @Tag("slow")
    void checkpointResumesToTheResultOfItsRelease(String name, String table) throws IOException {
        StoredRuns stored = stored();
        Run run = stored.fromCheckpoint(name);
        stored.assertSameTable(name, table, run);
    }

    @Test
    void changedCaseIsStillRefused() throws IOException {
        StoredRuns stored = stored();
        Run run = stored.resume("run", "profile", "--set", "source.smoothing=0.2");
        assertEquals(2, run.code());
        assertTrue(run.err().contains("smoothing"), run.err());
    }

    @Test
    void studyKeepsItsFinishedVariantAndRunsTheOtherAlike() throws IOException {
        StoredRuns stored = stored();
        Run study = stored.resume("study", "study").done();
        assertTrue(study.err().contains("already finished"), study.err());
        assertEquals(List.of("done", "done"), study.cells("study", "status"));
        stored.assertSameTable(
                "study", "wake-rate", new Run(0, "", "", study.folder().resolve("gap-100-mm_58fbe1a5")));
    }

    @Test
    void trackedCaseGivesItsResultsWithinTheirNumericalError() throws IOException {
        StoredRuns stored = stored();
        // Release 0.1 read no wake tables, and this lattice names one that is missing.
        Run run = Run.ofFile(scratch.resolve("tracked.yaml"), "format=1").done();
        for (String column : List.of("mean_energy_change_ev", "rms_z_m", "emittance_x_m", "rms_energy_ev", "rms_y_m")) {
            Curves.assertClose(
                    stored.expected("tracked").column("statistics", column), run.column("statistics", column), 5e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void everyComponentAndKeyIsStillThere(String release) throws IOException {
        Set<String> offered = new HashSet<>();
        String role = "";
        String component = "";
        for (String line : Run.command("list", "--markdown").out().lines().toList()) {
            if (line.startsWith("##")) {
                role = line.startsWith("## ") ? line.substring(3) : role;
                component = role + "/" + (line.startsWith("## ") ? "" : line.substring(4)) + ":";
                offered.add(component);
            } else if (line.startsWith("| `")) {
                offered.add(component + line.split("`", -1)[1]);
            }
        }
        for (String line : Files.readAllLines(StoredRuns.of(release).resolve("keys.txt"))) {
            String owner = line.substring(0, line.indexOf(':') + 1);
            for (String key : line.substring(owner.length()).split(" ", -1)) {
                assertTrue(offered.contains(owner + key), owner + key);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void everyCommandAndOptionIsStillThere(String release) throws IOException {
        for (String line : Files.readAllLines(StoredRuns.of(release).resolve("commands.txt"))) {
            List<String> words = List.of(line.split(" ", -1));
            String help = Run.command(words.get(0), "--help").done().out();
            words.forEach(word -> assertTrue(help.contains(word), line));
        }
    }
}

package org.bendlight.cli.resume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bendlight.cli.support.ThreadRanks;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run goes on only with the files that it began with, however the case reaches them. */
class ChangedInputTest {
    private static final String CASE = """
            solver: tracking
            effects: []
            beamline: [{type: elegant, file: line.lte}, {type: madx, file: line.madx}]
            chamber: free-space
            source: {type: current-profile, file: current.txt, unit: 1 mm, charge: 1 nC, energy: 1 GeV, sigma-x: 10 um, sigma-y: 10 um, particles: 500}
            diagnostics: [statistics]
            checkpoint: {every: 1}
            study: {warm-up: 0 s, vary: [{key: source.charge, values: [1 nC, 2 nC]}]}
            """;

    private static final Map<String, String> FILES = Map.of(
            "line.lte", """
            #include: parts.lte
            W: WAKE, INPUTFILE="wake.sdds", TCOLUMN="t", WCOLUMN="W", INTERPOLATE=1
            M: MATR, FILENAME="map.txt", ORDER=1
            E: DRIF, L=0.25
            ALL: LINE=(D, W, M, E)
            """,
            "parts.lte", "D: DRIF, L=0.5\n",
            "wake.sdds", """
            SDDS1
            &column name=t, units=s, type=double &end
            &column name=W, units=V/C, type=double &end
            &data mode=ascii, no_row_counts=1 &end
            0 7e12
            1e-10 6e12
            2e-10 5e12
            """,
            "map.txt", """
            C: 0 0 0 0 0 0
            R1: 1 0.5 0 0 0 0
            R2: 0 1 0 0 0 0
            R3: 0 0 1 0 0 0
            R4: 0 0 0 1 0 0
            R5: 0 0 0 0 1 0
            R6: 0 0 0 0 0 1
            """,
            "line.madx", "call, file=\"parts.madx\";\ne: drift, l=0.25;\nall: line=(d, e);\n",
            "parts.madx", "d: drift, l=0.5;\n",
            "current.txt", "-1 0\n-0.5 30\n0 50\n0.5 30\n1 0\n");

    @TempDir
    Path scratch;

    private Path file;

    @BeforeEach
    void writeTheCase() throws IOException {
        file = Files.writeString(scratch.resolve("case.yaml"), CASE);
        for (Map.Entry<String, String> input : FILES.entrySet()) {
            Files.writeString(scratch.resolve(input.getKey()), input.getValue());
        }
    }

    private void change(String name, String from, String to) throws IOException {
        Files.writeString(scratch.resolve(name), FILES.get(name).replace(from, to));
    }

    private static void assertRefused(Run run, String name) {
        assertEquals(CommandRunner.BAD_INPUT, run.code(), run.err());
        assertTrue(run.err().contains(name + " has changed"), run.err());
    }

    /** Each change keeps the length of its file. */
    @ParameterizedTest
    @CsvSource({
        "line.lte, 0.25, 0.26",
        "parts.lte, 0.5, 0.6",
        "wake.sdds, 7e12, 8e12",
        "map.txt, 0.5, 0.6",
        "line.madx, 0.25, 0.26",
        "parts.madx, 0.5, 0.6",
        "current.txt, 50, 60"
    })
    @Tag("slow")
    void changedFileIsRefusedUntilItIsPutBack(String name, String from, String to) throws IOException {
        ThreadRanks.crash(1, file);
        change(name, from, to);
        assertRefused(Run.ofFile(file, "--resume"), name);
        change(name, from, from);
        assertTrue(Run.ofFile(file, "--resume").done().err().contains("goes on from a checkpoint"));
    }

    @Test
    void checkpointHasItsOwnChecksums() throws IOException {
        ThreadRanks.crash(1, file);
        Path filled = scratch.resolve("out/case-filled.yaml");
        Files.writeString(filled, Files.readString(filled).replaceAll("# sha256.*\n", ""));
        change("line.lte", "0.25", "0.26");
        assertRefused(Run.ofFile(file, "--resume"), "line.lte");
    }

    @Tag("slow")
    @Test
    void studyIsRefusedForAFinishedVariantAndForOneWithACheckpoint() throws IOException {
        Run study = Run.study(file).done();
        change("line.lte", "0.25", "0.26");
        assertRefused(Run.study(file, "--resume"), "line.lte");
        for (String variant : study.cells("study", "folder")) {
            Files.delete(study.folder().resolve(variant).resolve("variant.json"));
            Files.writeString(study.folder().resolve(variant).resolve("checkpoint.bin"), "BENDCKPT");
        }
        assertRefused(Run.study(file, "--resume"), "line.lte");
        assertEquals(List.of("done", "done"), Run.study(file, "--force").done().cells("study", "status"));
    }

    @Test
    void summaryHasTheChecksumsAndTheFilledCaseStillRuns() throws IOException {
        Run run = Run.ofFile(file).done();
        String path = scratch.resolve("current.txt").toString();
        assertEquals(
                Tool.named("sha256sum").call(path).out().substring(0, 64),
                JsonParser.parseString(run.text("summary.json"))
                        .getAsJsonObject()
                        .getAsJsonObject("inputs")
                        .get(path)
                        .getAsString());
        Run again = Run.of(scratch, run.text("case-filled.yaml")).done();
        assertEquals(run.text("statistics.csv"), again.text("statistics.csv"));
        assertFalse(Run.ofFile(file, "--resume").done().err().contains("no checksums"));
    }

    @Test
    @Tag("slow")
    void ranksMayReadCopiesOfAFileButNotDifferentOnes() throws IOException {
        Path other = Files.createDirectory(scratch.resolve("other node"));
        Files.writeString(other.resolve("current.txt"), FILES.get("current.txt"));
        List<String> theirs = List.of("source.file=" + other.resolve("current.txt"));
        ThreadRanks.differing("run", file, theirs).done();
        change("current.txt", "50", "60");
        for (String command : List.of("run", "study")) {
            Run run = ThreadRanks.differing(command, file, theirs);
            assertEquals(CommandRunner.BAD_INPUT, run.code(), run.err());
            assertTrue(run.err().contains("ranks have different") && run.err().contains("current.txt"), run.err());
        }
    }
}

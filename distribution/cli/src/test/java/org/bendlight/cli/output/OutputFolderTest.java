package org.bendlight.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.cli.support.Miniature;
import org.bendlight.cli.support.ThreadRanks;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.bendlight.io.formats.export.Exports;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a folder holds when runs meet in it, when writing fails, and when memory is short. */
class OutputFolderTest {
    private static final String DRIFT = """
            solver: tracking
            effects: []
            beamline: [{type: drift, length: 1 m}]
            chamber: free-space
            source: {type: gaussian, particles: 1000, charge: 1 nC, energy: 1 GeV, sigma-z: 0.1 mm, sigma-x: 0.1 mm, sigma-y: 0.1 mm}
            diagnostics: [statistics]
            study: {warm-up: 0 s, vary: [{key: source.charge, values: [1 nC, 2 nC, 3 nC]}]}
            """;

    @TempDir
    Path scratch;

    private Path file;
    private Path out;

    /** A writer of bunches that runs out of memory. */
    record Greedy(Optional<Source> source) implements ResultWriter {
        @Inject
        Greedy {}

        @Override
        public void attach(Solver solver, Folder folder) {
            Exports.onFinalBunch(solver, source, look -> {
                throw new OutOfMemoryError();
            });
        }
    }

    @BeforeEach
    void writeTheCase() throws IOException {
        file = Files.writeString(scratch.resolve("case.yaml"), DRIFT);
        out = scratch.resolve("out");
    }

    private Simulation inHeap(double bytes, String... settings) {
        Plugin plugin = () -> List.of(Component.of("greedy", "", Greedy.class));
        return new Simulation(
                Catalog.discover(List.of(plugin)),
                CaseFile.read(file).with(List.of(settings)),
                new Resources(1, Ranks.ALONE, bytes),
                Console.SILENT);
    }

    private JsonElement summary(String key) throws IOException {
        return JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                .getAsJsonObject()
                .get(key);
    }

    @Test
    void folderInUseIsRefusedUntilItsRunEnds() {
        try (OutputFolder busy = OutputFolder.at(out, false, Footprint.NONE)) {
            for (Run run :
                    List.of(Run.ofFile(file, "--force"), Run.ofFile(file, "--resume"), Run.study(file, "--force"))) {
                assertEquals(CommandRunner.BAD_INPUT, run.code(), run.err());
                assertTrue(run.err().contains("another run is writing"), run.err());
            }
            assertFalse(Files.exists(busy.path().resolve("summary.json")));
        }
        Run.ofFile(file).done();
    }

    @ParameterizedTest
    @ValueSource(strings = {"statistics.csv", "bunch.openpmd.h5", "report.html", "case-filled.yaml"})
    void failedWriteNamesTheFileAndFailsTheRun(String name) throws IOException {
        Files.createDirectories(out.resolve(name).resolve("in the way"));
        Run run = Run.ofFile(file, "--force", "outputs=[openpmd]");
        assertEquals(CommandRunner.FAILED, run.code(), run.err());
        assertTrue(
                run.err().contains(name + " could not be written") && run.err().contains("--out"), run.err());
        assertFalse(run.err().contains("Exception"), run.err());
        assertEquals("failed", summary("status").getAsString());
        assertFalse(summary("files").toString().contains(name));
    }

    @Test
    void resumedRunStillDropsWhatItsForcedStartWasToReplace() {
        Run.ofFile(file, "outputs=[sdds]").done();
        ThreadRanks.crash(1, file, "--force", "checkpoint.every=1");
        assertTrue(Files.exists(out.resolve("bunch.sdds")));
        Run.ofFile(file, "--resume").done();
        assertFalse(Files.exists(out.resolve("bunch.sdds")));
    }

    @Test
    void tablesAreWrittenBeforeBunchesAndSnapshots() throws IOException {
        Run.ofFile(file, "outputs=[openpmd]").done();
        String files = summary("files").toString();
        assertTrue(files.matches(".*statistics.csv.*bunch.openpmd.h5.*"), files);
        Run fields = Miniature.WAVENUMBERS
                .run(
                        scratch,
                        "outputs=[vtk]",
                        "diagnostics=[{type: cross-section, k: 1 /mm}, {type: impedance, k: 1 /mm}]")
                .done();
        assertTrue(fields.text("summary.json").matches("(?s).*impedance.csv.*cross-section.vt[ip].*"));
    }

    /** The smaller heap has no room for a copy of the bunch, so the writer has to work before the table is made. */
    @ParameterizedTest
    @ValueSource(doubles = {1e9, 3.6e7})
    void tablesSurviveAWriterThatRunsOutOfMemory(double heap) throws IOException {
        try (Simulation simulation = inHeap(heap, "outputs=[greedy]", "source.particles=100000")) {
            assertThrows(
                    OutOfMemoryError.class, () -> simulation.runInto(new Destination(out, Destination.Earlier.REFUSE)));
        }
        assertTrue(summary("headlines").toString().contains("emittance"));
        assertTrue(Files.exists(out.resolve("statistics.csv")));
        assertEquals("failed", summary("status").getAsString());
        assertEquals(heap < 1e9, summary("notices").toString().contains("goes on to its tables"));
    }

    @Test
    void memoryOfTheWritersCounts() {
        inHeap(0x1p30, "source.particles=12000000", "outputs=[vtk]").close();
        String refusal = assertThrows(
                        RefusedException.class, () -> inHeap(0x1p30, "source.particles=12000000", "outputs=[openpmd]"))
                .getMessage();
        assertTrue(refusal.contains("outputs: Writing 12000000 particles"), refusal);
    }

    @Test
    void tooManyParticlesAreBlamedOnTheParticles() {
        String refusal = assertThrows(RefusedException.class, () -> inHeap(0x1p30, "source.particles=2000000000"))
                .getMessage();
        assertTrue(refusal.contains("source.particles") && refusal.contains("fewer particles"), refusal);
    }

    @Tag("slow")
    @Test
    void forcedStudyRemovesTheVariantsThatAreGoneAndNothingElse() throws IOException {
        List<Path> variants = Run.study(file).done().cells("study", "folder").stream()
                .map(out::resolve)
                .toList();

        Path notes = Files.writeString(variants.get(1).resolve("notes.txt"), "mine");
        Path saved = Files.createDirectory(out.resolve("saved_0123abcd"));
        for (String name : List.of(".bendlight-files", "statistics.csv")) {
            Files.copy(variants.get(2).resolve(name), saved.resolve(name));
        }
        Run.study(file, "--force", "study.vary.0.values=[1 nC, 4 nC]").done();
        assertTrue(Files.exists(variants.get(0).resolve("statistics.csv")));
        assertEquals(List.of(notes.toFile()), List.of(variants.get(1).toFile().listFiles()));
        assertFalse(Files.exists(variants.get(2)));
        assertTrue(Files.exists(saved.resolve("statistics.csv")));
    }

    @Test
    void resumedStudyKeepsTheVariantsThatItLeavesOut() {
        String last = Run.study(file).done().cells("study", "folder").get(2);
        Run.study(file, "--resume", "study.vary.0.values=[1 nC, 2 nC]").done();
        assertTrue(Files.exists(out.resolve(last).resolve("variant.json")));
    }

    @Test
    @Tag("slow")
    void namesOfVariantsAreTextForASpreadsheet() {
        Run study = Run.study(
                        file,
                        "study.vary.0={key: source.charge, values: [1 nC, 2 nC, 3 nC, 4 nC, 5 nC],"
                                + " names: ['=1+1', '@SUM(1)', '-2+A1', '+f(1)', 'a;=1']}")
                .done();
        for (String row : study.text("study.csv").lines().toList()) {
            assertFalse(row.matches("(.*,)?\"?([=@+]|-2\\+).*"), row);
        }
        assertTrue(study.text("study.csv").contains(",'=1+1,")
                && study.text("study.csv").contains("\"a;=1\""));
    }

    @Test
    void negativeValuesOfAKeyStayAsTheyWereWritten() {
        Run study = Run.study(
                        file,
                        "beamline=[{type: quadrupole, length: 0.1 m, k1: 1 /m^2}]",
                        "study.vary.0={key: beamline.0.k1, values: [-0.5 /m^2, -1e-1 1/m^2]}")
                .done();
        assertEquals(List.of("-0.5 /m^2", "-1e-1 1/m^2"), study.cells("study", "beamline.0.k1"));
    }
}

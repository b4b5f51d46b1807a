package org.bendlight.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.RunRecord;
import org.bendlight.embed.Case;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No run removes or replaces a file that it reads, or one that no run wrote. */
class UsersFilesTest {
    private static final String DRIFT = """
            solver: tracking
            effects: []
            beamline: [{type: drift, length: 1 m}]
            chamber: free-space
            source: {type: gaussian, particles: 200, charge: 1 nC, energy: 1 GeV, sigma-z: 0.1 mm, sigma-x: 0.1 mm, sigma-y: 0.1 mm}
            diagnostics: [{type: statistics, at: 1 m}]
            study: {vary: [{key: source.charge, values: [1 nC, 2 nC]}]}
            optimise: {vary: [{key: source.charge, from: 1 nC, to: 2 nC}], minimise: final_charge_c, trials: 2}
            """;

    private static final String SDDS = "outputs=[sdds]";

    @TempDir
    Path scratch;

    private Path file;
    private Path out;

    /** A third party's writer, which does not announce its file. */
    record Unannounced() implements ResultWriter {
        @Override
        public void finish(RunRecord run, Folder folder) throws IOException {
            folder.writeText("notes.txt", "the writer's");
        }
    }

    @BeforeEach
    void writeTheCase() throws IOException {
        file = Files.writeString(scratch.resolve("case.yaml"), DRIFT);
        out = Files.createDirectory(scratch.resolve("out"));
    }

    private static String reading(Path bunch) {
        return "source={type: sdds, file: '" + bunch + "'}";
    }

    private static String content(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path found : files.filter(Files::isRegularFile).toList()) {
                contents.put(found, content(found));
            }
        }
        return contents;
    }

    private void assertRefusedWithoutAChange(String message, Supplier<Run> command) throws IOException {
        Map<Path, String> before = contents();
        Run run = command.get();
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(message), run.err());
        assertEquals(before, contents());
    }

    private Run inPlace(String command, String name, String... more) {
        return Run.command(Stream.concat(
                        Stream.of(command, out.resolve(name).toString(), "--out", out.toString()), Stream.of(more))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"itself", "symbolic link", "hard link", "linked folder"})
    void earlierResultThatIsReadIsNeitherReplacedNorRemoved(String way) throws IOException {
        Path bunch = Run.ofFile(file, SDDS).done().folder().resolve("bunch.sdds");
        Path link = scratch.resolve("link");
        Path input = switch (way) {
            case "symbolic link" -> Files.createSymbolicLink(link, bunch);
            case "hard link" -> Files.createLink(link, bunch);
            case "linked folder" -> Files.createSymbolicLink(link, out).resolve("bunch.sdds");
            default -> bunch;
        };
        assertRefusedWithoutAChange(
                "bunch.sdds: This file is an input", () -> Run.ofFile(file, "--force", SDDS, reading(input)));
        String before = content(bunch);
        Run.ofFile(file, "--force", reading(input)).done();
        assertEquals(before, content(bunch));
        assertFalse(Files.exists(out.resolve("statistics.sdds")));
    }

    @ParameterizedTest
    @CsvSource({
        "run, statistics.sdds", "run, bunch.astra", "run, bunch.openpmd.h5", "run, statistics.vtt", "run, report.html",
        "run, summary.json", "run, case-filled.yaml", "run, checkpoint.bin", "study, study.csv",
                "study, study-case.yaml",
        "optimise, best.yaml", "optimise, trials.csv", "optimise, best/statistics.csv"
    })
    void usersFileWithTheNameOfAResultIsRefusedBeforeTheRun(String command, String name) throws IOException {
        Files.createDirectories(out.resolve(name).getParent());
        Files.writeString(out.resolve(name), "mine");
        assertRefusedWithoutAChange(
                name + ": This file was not written by Bendlight",
                () -> Run.among(Ranks.ALONE, command, file, "--force", "outputs=[sdds, astra, openpmd, vtk]"));
    }

    @Test
    void usersFilesThatAreNotInTheWayNeedNoForce() throws IOException {
        List<String> names = List.of("bunch.sdds", "statistics.txt", "report.pdf", "figure-1.svg", ".draft.1.part");
        for (String name : names) {
            Files.writeString(out.resolve(name), "mine");
        }
        Run.ofFile(file).done();
        Run.ofFile(file, "--force").done();
        for (String name : names) {
            assertEquals("mine", content(out.resolve(name)));
        }
    }

    @Test
    void resultThatTheUserHasChangedIsTheUsers() throws IOException {
        Run.ofFile(file, SDDS).done();
        Path changed = Files.writeString(out.resolve("bunch.sdds"), "mine", StandardOpenOption.APPEND);
        for (String option : List.of("--force", "--resume")) {
            assertRefusedWithoutAChange("has changed since Bendlight wrote it", () -> Run.ofFile(file, option, SDDS));
        }
        Run.ofFile(file, "--force").done();
        assertTrue(content(changed).endsWith("mine"));
    }

    @Test
    void linkInPlaceOfAResultStays() throws IOException {
        Run.ofFile(file).done();
        Files.createSymbolicLink(
                out.resolve("statistics.csv"), Files.move(out.resolve("statistics.csv"), scratch.resolve("kept.csv")));
        assertRefusedWithoutAChange("was not written by Bendlight", () -> Run.ofFile(file, "--force"));
    }

    @Test
    void filledCaseRunsInPlaceOnlyIfItStaysAsItIs() throws IOException {
        String filled = Run.ofFile(file).done().text("case-filled.yaml");
        inPlace("run", "case-filled.yaml", "--force").done();
        inPlace("run", "case-filled.yaml", "--resume", "--set", "checkpoint.every=5")
                .done();
        assertEquals(filled, content(out.resolve("case-filled.yaml")));
        assertRefusedWithoutAChange(
                "is an input", () -> inPlace("run", "case-filled.yaml", "--force", "--set", "source.charge=3 nC"));
    }

    @Test
    void bestCaseOfASearchSurvivesBeingRunOrSearchedInPlace() throws IOException {
        assertEquals(3, Run.among(Ranks.ALONE, "optimise", file).code());
        String search = DRIFT.substring(DRIFT.indexOf("optimise:")).strip().replaceFirst(": ", "=");
        assertRefusedWithoutAChange("is an input", () -> inPlace("optimise", "best.yaml", "--force", "--set", search));
        String best = content(out.resolve("best.yaml"));
        inPlace("run", "best.yaml", "--force").done();
        assertEquals(best, content(out.resolve("best.yaml")));
        assertFalse(Files.exists(out.resolve("best")));
    }

    @Test
    void studyKeepsTheBunchThatItTakesFromAnEarlierVariant() throws IOException {
        Path bunch = out.resolve(
                        Run.study(file, SDDS).done().cells("study", "folder").get(1))
                .resolve("bunch.sdds");
        assertRefusedWithoutAChange("is an input", () -> Run.study(file, "--force", SDDS, reading(bunch)));
        String before = content(bunch);
        Run.study(file, "--force", SDDS, reading(bunch), "study.vary.0.values=[1 nC, 3 nC]")
                .done();
        assertEquals(before, content(bunch));
    }

    /** The first variant does not read the bunch in its folder, but the second does. */
    @Test
    void variantSparesTheInputOfAnother() throws IOException {
        String vary = "study.vary.0={key: source.file, names: [a, b], values: ['%s', '%s']}";
        Path first = Run.of(scratch, DRIFT, SDDS).done().folder().resolve("bunch.sdds");
        Run study = Run.study(file, SDDS, reading(first), vary.formatted(first, first))
                .done();
        Path second = out.resolve(study.cells("study", "folder").get(0)).resolve("bunch.sdds");
        Run again = Run.study(file, "--force", reading(first), vary.formatted(first, second))
                .done();
        assertEquals(List.of("done", "done"), again.cells("study", "status"));
        assertTrue(Files.exists(second));
    }

    @Test
    void copyOfAFolderWithoutItsHiddenFilesStillResumes() throws IOException {
        Run.ofFile(file).done();
        Files.delete(out.resolve(".bendlight-files"));
        Run.ofFile(file, "--resume").done();
    }

    @Test
    void unannouncedFileFailsTheRunInsteadOfReplacingTheUsers() throws IOException {
        Path notes = Files.writeString(out.resolve("notes.txt"), "mine");
        Case withWriter = Case.read(file)
                .withPlugin(() -> List.of(Component.of("unannounced", "", Unannounced.class)))
                .with("outputs", "[unannounced]");
        String message = assertThrows(RunFailedException.class, () -> withWriter.runInto(out))
                .getMessage();
        assertTrue(message.contains("notes.txt was not written by Bendlight"), message);
        assertEquals("mine", content(notes));
        assertTrue(Files.exists(out.resolve("statistics.csv")));
    }
}

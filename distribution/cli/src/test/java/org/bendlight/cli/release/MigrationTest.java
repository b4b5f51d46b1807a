package org.bendlight.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.cli.support.Miniature;
import org.bendlight.harness.Run;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.migration.Migration;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.settings.KeyDescription;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A case of an older format means what it meant. */
class MigrationTest {
    private static final Catalog CATALOG = Catalog.discover();
    private static final String FILLED = "dimensions: 3\noutputs: [{type: csv}, {type: report}]\n";

    @TempDir
    Path scratch;

    private static CaseFile parse(String yaml) {
        return CaseFile.parse("case", yaml);
    }

    private static String upgraded(Catalog catalog, String yaml, String key) {
        return new Migration(catalog)
                .upgraded(parse(yaml))
                .root()
                .find(key)
                .map(node -> YamlWriter.flow(node.plain()))
                .orElse("absent");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source: {type: sdds, file: /b, page: 1}                 | 1
            source: {type: sdds, file: /b, filter: adaptive}        | 2
            source: {type: current-profile, file: /b}               | 2
            beamline: [{type: elegant, file: /l}]                   | 1
            beamline: [{type: elegant, file: /l}]\\neffects: []     | 2
            beamline: [{type: elegant, file: /l}]\\n# sha256 0 /l   | 2
            source: {type: sdds, file: /b, page: 1}\\nformat: 3     | 3
            """)
    void filledCaseShowsItsFormatByWhatItHolds(String sections, String format) {
        assertEquals(format, upgraded(CATALOG, FILLED + sections.replace("\\n", "\n"), "format"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "dimensions: 3",
                "outputs: [{type: csv}, {type: report}]",
                "dimensions: 3\noutputs: [csv, report]"
            })
    void typedCaseHasTheDefaultsOfToday(String sections) {
        assertEquals("absent", upgraded(CATALOG, "solver: tracking\n" + sections, "effects"));
    }

    @Test
    void sectionFromTheCommandLineDoesNotMakeACaseOlder() {
        CaseFile file = parse(FILLED).with(List.of("beamline=[{type: elegant, file: l}]"));
        assertEquals(Optional.of(2), new Migration(CATALOG).stamped(file).format());
    }

    @Test
    void formerDefaultsFillOnlyWhatIsLeftOut() {
        assertEquals("[csr-1d]", upgraded(CATALOG, "format: 2\nsolver: Tracking", "effects"));
        assertEquals("[]", upgraded(CATALOG, "format: 2\nsolver: tracking\neffects: []", "effects"));
        assertEquals("absent", upgraded(CATALOG, "format: 2\nsolver: csr-1d", "effects"));
        assertEquals("absent", upgraded(CATALOG, "format: 3\nsolver: tracking", "effects"));
        assertEquals(
                "[sdds, {type: zlongit, follow-bunch: false}]",
                upgraded(CATALOG, "format: 1\noutputs: [sdds, zlongit]", "outputs"));
    }

    @Test
    void defaultThatChangedTwiceIsThatOfTheCasesFormat() {
        Catalog catalog = new Catalog(List.of(new Plugin() {
            @Override
            public List<Component> components() {
                return List.of();
            }

            @Override
            public List<FormerDefault> formerDefaults() {
                return List.of(
                        new FormerDefault(2, Role.BOUNDARY, "wall", "layer.cells", "20"),
                        new FormerDefault(1, Role.BOUNDARY, "wall", "layer.cells", "10"));
            }
        }));
        String walls = "\nboundaries: {x: wall, z: {type: wall, layer: {}}}";
        assertEquals(
                "{x: wall, z: {type: wall, layer: {cells: 10}}}", upgraded(catalog, "format: 1" + walls, "boundaries"));
        assertEquals("20", upgraded(catalog, "format: 2" + walls, "boundaries.z.layer.cells"));
    }

    @Test
    void componentThatWasPickedByDefaultGetsItsFormerDefaults() {
        assertEquals("false", upgraded(CATALOG, "format: 2\nsolver: fdtd", "boundaries.wall.use-slack"));
        assertEquals(
                "staircase",
                upgraded(CATALOG, "format: 2\nsolver: fdtd\nboundaries: {wall: staircase}", "boundaries.wall"));
    }

    /** Each line of the file has a section, a component, a key and its default. */
    @Test
    void everyDefaultOfTheSecondReleaseHoldsOrIsAFormerOne() throws IOException {
        Set<String> known = new HashSet<>();
        String section = "";
        String component = "";
        for (String line : Run.command("list", "--markdown").out().lines().toList()) {
            section = line.startsWith("## ") ? line.substring(3) : section;
            component = line.startsWith("### ") ? line.substring(4) : component;
            known.add(section + " " + component + line.replaceFirst("\\| `(.*?)` \\|.*?\\| (.*?) \\|.*", " $1 $2"));
        }
        CATALOG.formerDefaults().stream()
                .filter(former -> former.until() >= 2)
                .forEach(former -> known.add(
                        String.join(" ", former.role().section(), former.component(), former.key(), former.value())));
        assertEquals(
                List.of(),
                Files.readAllLines(StoredRuns.of("0.2").resolve("defaults.txt")).stream()
                        .filter(line -> !known.contains(line))
                        .toList());
    }

    @Test
    void everyFormerDefaultIsOfAKeyThatExists() {
        for (FormerDefault former : CATALOG.formerDefaults()) {
            Component component =
                    CATALOG.find(former.role(), former.component()).orElseThrow();
            assertTrue(former.until() < CaseFile.FORMAT, former.toString());
            assertTrue(
                    former.key().startsWith("/")
                            || KeyDescription.of(component.settings()).stream()
                                    .anyMatch(key -> (former.key() + ".").startsWith(key.name() + ".")),
                    former.toString());
        }
    }

    /** The bunch file has 100 particles, so the filter of today gives another wake. */
    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void filledCaseOfTheFirstReleaseRunsAgainToItsResult(String lineEnd) throws IOException {
        StoredRuns stored = new StoredRuns(scratch).copy("0.1");
        Run run = Run.of(
                        scratch,
                        Files.readString(scratch.resolve("stopped/file/case-filled.yaml"))
                                .replace("\n", lineEnd))
                .done();
        assertTrue(run.err().contains("source.filter: fixed"), run.err());
        stored.assertSameTable("file", "wake", run);
        Run again = Run.of(scratch, run.text("case-filled.yaml")).done();
        assertFalse(again.err().contains("older"), again.err());
        assertEquals(run.text("wake.csv"), again.text("wake.csv"));
    }

    @ParameterizedTest
    @CsvSource({"0.1, run, profile", "0.2, run, file", "0.2, study, study", "0.2, optimise, search"})
    @Tag("slow")
    void workOfAnOlderReleaseResumesASecondTime(String release, String command, String name) throws IOException {
        StoredRuns stored = new StoredRuns(scratch).copy(release);
        stored.resume(command, name).done();
        Run again = stored.resume(command, name).done();
        assertTrue(again.err().contains("keeps the defaults of that version"), again.err());
    }

    /** Only the folder's case shows that an older release began the study. */
    @Test
    void studyWithoutAFinishedVariantGoesOnAsItBegan() throws IOException {
        StoredRuns stored = new StoredRuns(scratch).copy("0.2");
        Files.move(scratch.resolve("stopped/study/charge-100-pc_566cb0ef"), scratch.resolve("aside"));
        Run study = stored.resume("study", "study").done();
        assertTrue(study.err().contains("effects: [csr-1d]"), study.err());
    }

    @Test
    void filledCaseStatesItsFormatAndALaterOneIsRefused() {
        String filled = Miniature.WAVENUMBERS.run(scratch).done().text("case-filled.yaml");
        assertTrue(filled.startsWith("format: " + CaseFile.FORMAT + "\n"), filled);
        Run later = Run.of(scratch, filled, "format=" + (CaseFile.FORMAT + 1), "unheard-of=1");
        assertEquals(2, later.code());
        assertTrue(later.err().contains("later Bendlight"), later.err());
    }
}

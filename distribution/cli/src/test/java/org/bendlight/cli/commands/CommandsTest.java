package org.bendlight.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** The commands as a user meets them: input, messages and files. */
class CommandsTest {
    private static final String BEND = Cases.PARAXIAL_BEND;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "height: | hieght: | line 5: chamber.hieght | Did you mean 'height'",
                "{type: rect | {tpye: rect | line 5 | 'type: NAME'",
                "60 mm | 60 | line 5: chamber.width | 60 mm",
                "60 mm | -60 mm | line 5: chamber.width | above 0",
                "60 mm | 6,5 mm | line 5 | decimal point",
                "60 mm | ${env:HOME} | line 5 | not valid YAML",
                "radius: 1 m | radius: 1 GeV | line 3: beamline.0.radius | a length",
                "radius: 1 m | radius: -29 mm | line 3: beamline.0.radius | centre of the bend",
                "radius: 1 m | field: 1 T | line 3: beamline.0.field | kinetic-energy",
                "length: 200 mm | angle: -1 deg | line 3: beamline.0.angle | same sign",
                "radius: 1 m | radius: 1 m, angle: 1 deg | line 3: beamline.0 | two of",
                "bend, length: 200 mm, radius: 1 m | drift, length: infinite | line 3: beamline.0.length | last element",
                "solver: paraxial | solver: paraxal | line 1: solver | Did you mean 'paraxial'",
                "solver: paraxial | tolerance: 1e-3 | 'solver' is missing | paraxial",
                "500 um | 500 um, energy: 5 meV | line 6: source.energy | meV is not MeV",
                "[0.5 /mm, 1.5 /mm, 3 /mm] | {from: 1 /mm, to: 2 /mm} | line 8: diagnostics.0.k | points",
                "3 /mm | 3e9 /mm | line 7 | memory",
                "source: | sauce: | line 6: sauce | Did you mean 'source'",
            })
    void badInputIsRefusedBeforeAnyWork(String good, String bad, String where, String cure) {
        Run run = Run.of(scratch, BEND.replace(good, bad));
        assertEquals(2, run.code(), run.err());
        assertTrue(
                run.err().contains("case.yaml")
                        && run.err().contains(where)
                        && run.err().contains(cure)
                        && !run.err().contains("\tat "),
                run.err());
        assertFalse(Files.exists(run.folder()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "chamber.type=elliptical | discretization=finite-difference | These fit: dg, modal.",
                "discretization={type: dg, cells: {x: 6, y: 2}} | stepper={type: rk4, step: 10 mm} | stability limit",
                "discretization.type=dg | discretization.cells={x: 2000000000, y: 2000000000} | memory",
                "discretization.type=finite-difference | discretization.cells={x: 2000000000, y: 2000000000} | memory",
                "discretization.type=modal | discretization.modes={x: 2000000000, y: 1} | memory",
                "discretization.type=dg | discretization.order=9 | at most 8",
                "source= | diagnostics=wake | needs a bunch",
                "boundaries.wal=pec | tolerance=1e-3 | Did you mean 'wall'",
                "--threads=0 | tolerance=1e-3 | --threads",
            })
    void partsThatDoNotFitAreRefused(String first, String second, String cure) {
        Run run = Run.of(scratch, BEND, first, second);
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(cure), run.err());
    }

    @Test
    void spellingEncodingLocaleAndThreadsDoNotChangeAByte() throws IOException {
        String clean = Run.of(scratch, BEND, "diagnostics.1=wake", "--threads=3")
                .done()
                .text("wake.csv");
        String typed = BEND.replace("500 um", "500µm")
                .replace("width: 60 mm", "WIDTH: 6cm")
                .replace("paraxial", "PARAXIAL")
                .replace("\n", "\r\n");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            Path file = Files.write(scratch.resolve("typed.yaml"), typed.getBytes("windows-1252"));
            assertEquals(
                    clean,
                    Run.ofFile(file, "diagnostics.1=WAKE", "--threads=1").done().text("wake.csv"));
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"tolerance=2e-3", "discretization={order: 3, cells: {x: 8, y: 4}}", "chamber.type=elliptical"})
    void theFilledCaseRunsAgainToTheSameResult(String override) {
        Run first = Run.of(scratch, BEND, override, "diagnostics.0.k=1 /mm").done();
        Run second = Run.of(scratch, first.text("case-filled.yaml")).done();
        assertTrue(first.text("case-filled.yaml").contains("species: electron"));
        assertEquals(first.text("case-filled.yaml"), second.text("case-filled.yaml"));
        assertEquals(first.text("impedance.csv"), second.text("impedance.csv"));
    }

    @Test
    void theReportStandsAloneAndUserTextStaysText() throws IOException {
        Path file = Files.writeString(
                scratch.resolve("<img src=x>.yaml"), BEND + "study: {note: '</pre><script>alert(1)</script>'}");
        String html = Run.ofFile(file, "diagnostics.1={type: cross-section, k: 1 /mm}")
                .done()
                .text("report.html");
        assertFalse(html.contains("<script")
                || html.contains("<img")
                || html.contains("http:")
                || html.contains("https:")
                || html.contains("NaN"));
        assertTrue(html.contains("&lt;script&gt;") && html.contains("<polyline") && html.contains("data:image/png"));
    }

    @Test
    void sddsHoldsTheSameNumbersInBothModes() throws IOException {
        Run ascii = Run.of(scratch, BEND, "outputs=sdds").done();
        List<String> lines = ascii.text("impedance.sdds").lines().toList();
        assertEquals("SDDS1", lines.get(0));
        assertTrue(lines.get(3).startsWith("&column name=re_z_ohm, units=\"Ohm\""));
        assertEquals("3", lines.get(lines.size() - 4));
        assertEquals(
                ascii.column("impedance", "re_z_ohm")[2],
                Double.parseDouble(lines.get(lines.size() - 1).split(" ", -1)[1]));

        byte[] bytes = Files.readAllBytes(Run.of(scratch, BEND, "outputs={type: sdds, mode: binary}")
                .done()
                .folder()
                .resolve("impedance.sdds"));
        String end = "&data mode=binary, &end\n";
        ByteBuffer page = ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(new String(bytes, StandardCharsets.ISO_8859_1).indexOf(end) + end.length());
        assertEquals(3, page.getInt());
        assertEquals(3 * 9 * Double.BYTES, page.remaining());
        assertEquals(500, page.getDouble());
        assertEquals(ascii.column("impedance", "re_z_ohm")[0], page.getDouble());
    }

    @Test
    void vtkHoldsTheFieldWithXRunningFastest() throws Exception {
        Run run = Run.of(
                        scratch,
                        BEND,
                        "outputs=vtk",
                        "diagnostics={type: cross-section, k: 1 /mm, points: {x: 5, y: 3}}")
                .done();
        Document file = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(run.folder().resolve("cross-section.vti").toFile());
        assertEquals(
                "0 4 0 2 0 0",
                file.getElementsByTagName("Piece")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("Extent")
                        .getNodeValue());
        // One block has a header of four 8-byte numbers, which is 44 characters.
        byte[] packed = Base64.getDecoder()
                .decode(file.getElementsByTagName("DataArray")
                        .item(0)
                        .getTextContent()
                        .strip()
                        .substring(44));
        ByteBuffer values = ByteBuffer.wrap(new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes())
                .order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(run.column("cross-section", "re_ex_per_m")[3 * 3 + 1], values.getDouble(Double.BYTES * (5 + 3)));
    }

    @Tag("slow")
    @Test
    void everyExampleIsValid() throws IOException {
        try (Stream<Path> files = Files.walk(Run.ROOT.resolve("examples"))) {
            List<Path> examples = files.filter(file -> file.toString().endsWith(".yaml")
                            && !file.getParent().endsWith("plugin"))
                    .toList();
            assertFalse(examples.isEmpty());
            examples.forEach(file -> assertTrue(
                    Run.command("check", file.toString()).done().out().contains("memory"), file.toString()));
        }
    }

    @Test
    void theReferencePageIsCurrent() throws IOException {
        assertEquals(
                Run.command("list", "--markdown").done().out(),
                Files.readString(Run.ROOT.resolve("docs/components.md")));
    }

    @Test
    void helpCommandsAnswerAndMisuseIsBadInput() {
        assertTrue(Run.command("describe", "GAUSSIAN").done().out().contains("kinetic-energy"));
        assertTrue(Run.command("run", "--help").done().out().contains("--set"));
        assertTrue(Run.command("describe", "gausian").err().contains("Did you mean 'gaussian'"));
        for (String[] words : List.of(
                new String[0], new String[] {"rnu"}, new String[] {"run"}, new String[] {"check", "absent.yaml"})) {
            assertEquals(2, Run.command(words).code());
        }
    }
}

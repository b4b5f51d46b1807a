package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports as Chromium lays them out. */
class ReportTest {
    @TempDir
    Path scratch;

    private void assertLooksRight(Run run, int figures) throws Exception {
        try (Stream<Path> files = Files.list(run.folder())) {
            List<Path> saved =
                    files.filter(file -> file.toString().endsWith(".svg")).toList();
            assertEquals(figures, saved.size(), saved::toString);
            for (Path file : saved) {
                assertEquals(
                        "http://www.w3.org/2000/svg",
                        DocumentBuilderFactory.newDefaultNSInstance()
                                .newDocumentBuilder()
                                .parse(file.toFile())
                                .getDocumentElement()
                                .getNamespaceURI());
            }
        }
        List<String> options = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--dump-dom",
                Files.copy(Path.of("src/test/resources/look.html"), run.folder().resolve("look.html"))
                        .toUri()
                        .toString()));
        // Chromium does not start as root with its sandbox.
        if (System.getProperty("user.name").equals("root")) {
            options.add(0, "--no-sandbox");
        }
        String seen = Tool.named("chromium")
                .call(options.toArray(String[]::new))
                .done()
                .out();
        assertTrue(seen.contains(figures + " figures; faults: []"), seen);
    }

    @Test
    @Tag("slow")
    void runShowsItsPlotsFieldsBeamlineAndChamber() throws Exception {
        Run run = Run.of(
                        scratch,
                        Cases.PARAXIAL_BEND,
                        "diagnostics.1=wake",
                        "diagnostics.2={type: cross-section, k: 1 /mm}")
                .done();
        assertTrue(run.text("report.html").matches("(?s).*<dt>loss factor</dt>\\s*<dd>[\\d.]+ ± .*"));
        assertTrue(run.text("figure-impedance-re_z_ohm.svg").contains("Z (Ω)")
                && run.text("figure-chamber.svg").contains("y (mm)"));
        assertLooksRight(run, 9);
    }

    @Tag("slow")
    @Test
    void studyWithManyCurvesStaysLegible() throws Exception {
        assertLooksRight(
                Run.study(
                                Files.writeString(scratch.resolve("case.yaml"), Run.example("studies/pml")),
                                "study.warm-up=0 s")
                        .done(),
                4);
    }
}

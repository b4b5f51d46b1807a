package org.bendlight.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bendlight.cli.support.Miniature;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Drives the real launcher, which runs on the module path. */
class LauncherIT {
    @TempDir
    Path scratch;

    private Run launch(String... arguments) {
        return new Tool(Run.ROOT.resolve("bendlight").toString()).callIn(scratch, arguments);
    }

    @Test
    void theReadmesCommandPlotsAnImpedance() throws Exception {
        Run run = launch("run", Run.ROOT.resolve("examples/bend-impedance.yaml").toString())
                .done();
        Path report =
                scratch.resolve(run.out().replaceAll("(?s).*\nplots +", "").strip());
        assertTrue(report.startsWith(scratch.resolve("results"))
                && Files.readString(report).contains("<polyline"));
        assertFalse(run.err().contains("WARNING") || run.err().contains("Building"), run.err());
    }

    @Test
    @Tag("slow")
    void everyLibraryLoadsOnTheModulePath() throws Exception {
        Run run = launch(
                        "run",
                        "--out",
                        "my results",
                        Run.ROOT.resolve("examples/elliptical-field.yaml").toString(),
                        "--set",
                        "diagnostics.0.k=1 /mm",
                        "--set",
                        "stepper=pade",
                        "--set",
                        "outputs=[sdds, vtk]")
                .done();
        assertTrue(run.text("my results/cross-section.vti").contains("ImageData")
                && run.text("my results/report.html").contains("image/png"));
    }

    /** Gson then reads the summary, which on the module path needs an open package. */
    @Tag("slow")
    @Test
    void copyOfAFolderWithoutItsHiddenFilesIsKnownByItsSummary() throws IOException {
        String file = Miniature.WAVENUMBERS.write(scratch).toString();
        Run.command("run", file, "--out", scratch.resolve("copy").toString()).done();
        Files.delete(scratch.resolve("copy/.bendlight-files"));
        launch("run", file, "--out", "copy", "--force").done();
    }

    @Test
    void exitCodesComeThrough() throws Exception {
        assertTrue(launch("--version").done().out().matches("bendlight \\d+\\.\\d+\\.\\d+\\S*\n"));
        Run refused = launch("describe", "paraxal");
        assertEquals(2, refused.code());
        assertTrue(
                refused.err().startsWith("error: ") && refused.err().contains("Did you mean 'paraxial'"),
                refused.err());
    }

    private Run checkWithCache(Path cache, String javaOptions) {
        return Tool.named("env")
                .call(
                        "BENDLIGHT_CACHE=" + cache,
                        "BENDLIGHT_JAVA_OPTS=" + javaOptions,
                        Run.ROOT.resolve("bendlight").toString(),
                        "check",
                        Run.ROOT.resolve("examples/bend-impedance.yaml").toString())
                .done();
    }

    @Tag("slow")
    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void classesAreArchivedOnFirstUseAndAnUnfitArchiveIsPassedOver() throws Exception {
        Path cache = scratch.resolve("a cache");
        Run first = checkWithCache(cache, "");
        List<Path> files = filesIn(cache);
        while (files.size() != 2 || !files.get(0).toString().endsWith(".jsa")) {
            Thread.sleep(200);
            files = filesIn(cache);
        }
        assertTrue(checkWithCache(cache, "-Xlog:class+load")
                .out()
                .contains("org.bendlight.cli.Main source: shared objects file"));

        Files.delete(files.get(0));
        Files.writeString(files.get(0), "not an archive".repeat(1000));
        for (Path unfit : List.of(cache, files.get(0).resolve("within a file"))) {
            Run run = checkWithCache(unfit, "");
            assertEquals(first.out(), run.out());
            assertEquals(first.err(), run.err());
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static Run withJavaOptions(String options, String... arguments) {
        return Tool.named("env")
                .call(Stream.concat(
                                Stream.of(
                                        "BENDLIGHT_JAVA_OPTS=" + options,
                                        Run.ROOT.resolve("bendlight").toString()),
                                Stream.of(arguments))
                        .toArray(String[]::new));
    }

    @Test
    void openClLibraryThatWasCutShortIsNotLoadedAgain() throws IOException {
        Files.write(scratch.resolve("libJOCL_2_0_6-linux-x86_64.so"), new byte[] {0x7f, 'E', 'L', 'F'});
        assertEquals(
                withJavaOptions("", "devices").done().out(),
                withJavaOptions("-Djava.io.tmpdir=" + scratch, "devices").done().out());
    }

    @Test
    void openClThatCannotBeLoadedNamesTheCause() throws IOException {
        Path noFolder = Files.createFile(scratch.resolve("no-folder"));
        Run run = withJavaOptions(
                "-Djava.io.tmpdir=" + noFolder,
                "check",
                Miniature.LAYERS.write(scratch).toString(),
                "--backend",
                "opencl");
        assertEquals(CommandRunner.BAD_INPUT, run.code(), run.err());
        assertTrue(run.err().matches("(?s).*OpenCL cannot be loaded: [^\\n]*no-folder.*"), run.err());
    }

    @Test
    void withoutADriverOpenClIsRefused() throws IOException {
        Run run = Tool.named("env")
                .call(
                        "OCL_ICD_VENDORS=" + scratch,
                        Run.ROOT.resolve("bendlight").toString(),
                        "check",
                        Miniature.LAYERS.write(scratch).toString(),
                        "--backend",
                        "opencl");
        assertEquals(CommandRunner.BAD_INPUT, run.code(), run.err());
        assertTrue(run.err().contains("no OpenCL device") && run.err().contains("--backend cpu"), run.err());
    }
}

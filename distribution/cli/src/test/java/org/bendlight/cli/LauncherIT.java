package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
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

    @Test
    void exitCodesComeThrough() throws Exception {
        assertTrue(launch("--version").done().out().matches("bendlight \\d+\\.\\d+\\.\\d+\\S*\n"));
        Run refused = launch("describe", "paraxal");
        assertEquals(2, refused.code());
        assertTrue(
                refused.err().startsWith("error: ") && refused.err().contains("Did you mean 'paraxial'"),
                refused.err());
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
        assertEquals(Main.BAD_INPUT, run.code(), run.err());
        assertTrue(run.err().contains("no OpenCL device") && run.err().contains("--backend cpu"), run.err());
    }
}

package org.bendlight.cli.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.cli.support.Miniature;
import org.bendlight.embed.Case;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.wiring.Wiring;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code check} expects of a run on a device. */
@Tag("slow")
class DeviceForecastTest {
    @BeforeEach
    void requireDevice() {
        Tool.require(Run.command("devices").done().out().contains("MiB, fp64"), "An OpenCL device with fp64");
    }

    static Stream<Miniature> cases() {
        return Stream.of(Miniature.LAYERS, Miniature.PARTICLES, Miniature.MODES, Miniature.WAVENUMBERS);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void launchesAreForeseenWithinAFactorOfThree(Miniature miniature) {
        double counted =
                (double) CountedDevice.run(Case.parse(miniature.yaml())).of(CountedDevice.LAUNCHES);
        CaseFile file = CaseFile.parse("case", miniature.yaml()).with(List.of("backend=opencl"));
        try (CaseContext context = new CaseContext(Resources.alone(1), Console.SILENT)) {
            double foreseen = Wiring.of(Catalog.discover(List.of()), file.root(), context)
                    .solver()
                    .deviceLoad()
                    .launches();
            assertEquals(0, Math.log(foreseen / counted), Math.log(3), foreseen + " for " + counted);
        }
    }

    /** These steps move a billion gigabytes, which takes days on any device. */
    @Test
    void endlessRunGetsItsTimeAndAWarning(@TempDir Path scratch) throws IOException {
        Run run = Run.command(
                        "check",
                        Miniature.LAYERS.write(scratch).toString(),
                        "--backend=opencl",
                        "--set=steps=2e9",
                        "--set=chamber.length=40 m",
                        "--set=diagnostics=[field-energy]")
                .done();
        assertTrue(
                Pattern.compile("time +about [\\d.]+ days").matcher(run.out()).find(), run.out());
        assertTrue(run.err().contains("This run is forecast to take"), run.err());
    }
}

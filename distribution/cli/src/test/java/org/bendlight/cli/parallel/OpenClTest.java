package org.bendlight.cli.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.cli.support.Miniature;
import org.bendlight.cli.support.ThreadRanks;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernels give what the processor's code does. */
class OpenClTest {
    private static final String DEVICE = "--backend=opencl";

    @TempDir
    Path scratch;

    @BeforeEach
    void requireDevice() {
        Tool.require(Run.command("devices").done().out().contains("MiB, fp64"), "An OpenCL device with fp64");
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @MethodSource("org.bendlight.cli.support.Miniature#explicit")
    void deviceAgreesWithTheProcessor(Miniature miniature) {
        Miniature.assertSameTables(
                miniature.run(scratch).done(), miniature.run(scratch, DEVICE).done(), 1e-11);
    }

    static Stream<Miniature> resumable() {
        return Stream.concat(Miniature.resumable(), Stream.of(Miniature.MODES));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @MethodSource("resumable")
    void checkpointOfADeviceResumesOnEither(Miniature miniature) throws IOException {
        Run whole = miniature.run(scratch).done();
        for (String backend : List.of(DEVICE, "--backend=cpu")) {
            Path file = miniature.write(scratch);
            ThreadRanks.crash(1, file, miniature.options(DEVICE, "checkpoint.every=45"));
            Run resumed =
                    Run.ofFile(file, miniature.options(backend, "--resume")).done();
            assertTrue(resumed.err().contains("goes on from a checkpoint"), resumed.err());
            Miniature.assertSameTables(whole, resumed, 1e-11);
        }
    }

    @Test
    void partsWithoutAKernelAreRefusedWithTheWayOut() {
        for (Run run : List.of(
                Miniature.IMPLICIT.run(scratch, DEVICE),
                Miniature.LOSSES.run(scratch, DEVICE, "deposition=zigzag"),
                Miniature.WAVENUMBERS.run(scratch, DEVICE, "stepper=pade"),
                Miniature.WAVENUMBERS.run(scratch, DEVICE, "discretization=modal"),
                Run.of(scratch, Run.example("zeuthen-chicane"), DEVICE))) {
            assertEquals(CommandRunner.BAD_INPUT, run.code());
            assertTrue(run.err().contains("has no OpenCL kernel") && run.err().contains("--backend cpu"), run.err());
        }
    }

    @Test
    void paraxialDefaultsToThePartsWithKernels() throws IOException {
        String facts = Run.command(
                        "check",
                        Miniature.WAVENUMBERS.write(scratch).toString(),
                        DEVICE,
                        "--set=stepper=",
                        "--set=discretization=")
                .done()
                .out();
        assertTrue(facts.contains("dg") && facts.contains("rk4") && facts.contains("device"), facts);
    }
}

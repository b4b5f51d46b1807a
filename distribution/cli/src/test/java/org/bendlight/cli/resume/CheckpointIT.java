package org.bendlight.cli.resume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills real runs, and resumes them. */
@Tag("slow")
class CheckpointIT {
    private static final String PARTICLES = Cases.PARTICLE_BEND
            .replaceFirst("diagnostics.*", """
            diagnostics: [statistics, wake, divergence, field-energy, {type: field-line, at: [5 mm, 90 mm]}, {type: snapshots, every: 200}, particles]
            outputs: [vtk]
            deposition: {type: direct, correction: langdon-marder}
            checkpoint: {every: 50}""")
            .replace("length: 20 mm", "length: 100 mm")
            .replace("0.3 m}", "1 m}");

    private static final String CAVITY = """
            solver: fdtd
            dimensions: 2
            tolerance: 0.4
            duration: 5 ns
            chamber: {type: box, length: 60 mm, width: 60 mm}
            discretization: {cell: {z: 1 mm, x: 1 mm}}
            stepper: adi
            boundaries: {z: pml}
            source: {type: pulse, at: {z: 17 mm, x: 11 mm}, direction: {z: 1, x: 1}, frequency: 4 GHz, bandwidth: 3 GHz}
            diagnostics: [{type: probe, at: {z: 0 m}}, divergence]
            checkpoint: {every: 1000}
            """;

    private static final String MODES = """
            solver: maxwell
            tolerance: 3e-3
            beamline: [{type: bend, length: 0.2 m, radius: 0.5 m}]
            chamber: {type: rectangular, width: 30 mm, height: 20 mm}
            source: {type: gaussian, charge: 1 nC, sigma-z: 2 mm}
            diagnostics: [wake, field-energy, {type: snapshots, at: [0 m, 0.2 m]}]
            outputs: [vtk]
            checkpoint: {every: 100}
            """;

    private static final String WAVENUMBERS = Run.example("bend-impedance") + "checkpoint: {every: 500}\n";

    /** It loses particles, and draws random numbers. */
    private static final String MACHINE = Run.example("two-compressors")
            .replace("s-band-wake", Run.ROOT.resolve("examples/s-band-wake").toString())
            .replace("particles: 100000", "particles: 4000")
            .replace("tolerance: 0.01", "tolerance: 0.5\ncheckpoint: {every: 150}")
            .replace("chamber: free-space", "chamber: {type: rectangular, width: 22 mm, height: 22 mm}")
            .replace("[statistics, optics]", "[statistics, wake, {type: wake-rate, at: [3 m, 9 m]}]");

    private static final String POTENTIALS = Run.example("zeuthen-chicane")
                    .replace("solver: csr-1d", "solver: tracking")
                    .replace("particles: 200000", "particles: 4000")
            + "effects: [{type: csr-3d, refinement: 0.5}]\ncheckpoint: {every: 40}\n";

    private static final String PIPE = """
            solver: tracking
            effects: [{type: csr-3d, refinement: 0.5}]
            beamline: [{type: bend, length: 0.3 m, radius: 2 m}, {type: drift, length: 0.3 m}, {type: bend, length: 0.3 m, radius: -2 m}]
            chamber: {type: rectangular, width: 10 mm, height: 10 mm, material: copper}
            source: {type: flat-top, particles: 4000, charge: 100 pC, energy: 1 GeV, length: 0.5 mm, sigma-x: 0.1 mm, sigma-y: 0.1 mm}
            diagnostics: [{type: statistics, at: {from: 0 m, to: 0.9 m, points: 7}}]
            checkpoint: {every: 40}
            """;

    @TempDir
    Path scratch;

    private Run run(Path file, Path folder, String... more) {
        return Run.command(Stream.concat(Stream.of("run", file.toString(), "--out", folder.toString()), Stream.of(more))
                .toArray(String[]::new));
    }

    /** Starts the launcher, and ends it once a file is there. */
    private void stop(Path file, Path folder, String once, boolean kill) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Run.ROOT.resolve("bendlight").toString(),
                        "run",
                        file.toString(),
                        "--out",
                        folder.toString(),
                        "--threads",
                        "1")
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("log").toFile())
                .start();
        while (process.isAlive() && !Files.exists(folder.resolve(once))) {
            Thread.sleep(2);
        }
        if (kill) {
            process.toHandle().destroyForcibly();
        } else {
            process.toHandle().destroy();
        }
        assertNotEquals(0, process.waitFor(), "The run ended before it could be stopped");
    }

    private static void assertSameFiles(Path expected, Path found) throws IOException {
        for (String name :
                Objects.requireNonNull(expected.toFile().list((folder, file) -> file.matches(".*\\.(csv|vt.|pvd)")))) {
            assertEquals(-1, Files.mismatch(expected.resolve(name), found.resolve(name)), name);
        }
        assertFalse(Files.exists(found.resolve("checkpoint.bin")));
    }

    static Stream<String> cases() {
        return Stream.of(PARTICLES, CAVITY, MODES, MACHINE, POTENTIALS, PIPE, WAVENUMBERS);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void killedRunResumesIdenticallyEvenFromTheCheckpointBefore(String yaml) throws IOException, InterruptedException {
        Path file = Files.writeString(scratch.resolve("case.yaml"), yaml);
        run(file, scratch.resolve("whole")).done();
        Path folder = scratch.resolve("killed");
        stop(file, folder, "checkpoint-before.bin", true);
        Run changed = run(file, folder, "--resume", "--set", "chamber.width=50 mm");
        assertEquals(2, changed.code());
        assertTrue(changed.err().contains("50 mm"), changed.err());
        Path newest = folder.resolve("checkpoint.bin");
        byte[] bytes = Files.readAllBytes(Files.exists(newest) ? newest : folder.resolve("checkpoint-before.bin"));
        bytes[bytes.length / 2] ^= 1;
        Files.write(newest, bytes);
        String err =
                run(file, folder, "--resume", "--set", "checkpoint=").done().err();
        assertTrue(err.contains("damaged") && err.contains("goes on from a checkpoint"), err);
        assertSameFiles(scratch.resolve("whole"), folder);
    }

    @Test
    void interruptedRunSavesACheckpoint() throws IOException, InterruptedException {
        Path file = Files.writeString(scratch.resolve("case.yaml"), PARTICLES.replace("checkpoint: {every: 50}", ""));
        run(file, scratch.resolve("whole")).done();
        stop(file, scratch.resolve("stopped"), "fields_0001.vti", false);
        assertTrue(
                run(file, scratch.resolve("stopped"), "--resume").done().err().contains("goes on from a checkpoint"));
        assertSameFiles(scratch.resolve("whole"), scratch.resolve("stopped"));
    }
}

package org.bendlight.cli.physics;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a field solver says of the elements that it takes for drifts. */
class SubstitutesTest {
    private static final String CASE = """
            solver: fdtd
            dimensions: 2
            beamline: [{type: bend, length: 30 mm, radius: 0.5 m}, {type: aperture, half-width: 1 mm}]
            chamber: {type: rectangular, width: 16 mm}
            source: {type: gaussian, charge: 1 nC/m, energy: 100 MeV, sigma-z: 1 mm, sigma-x: 1 mm, particles: 5000}
            diagnostics: [field-energy]
            """;

    /** Studies and Python pass on only warnings. */
    @ParameterizedTest
    @CsvSource({"5000, warning", "'', notice"})
    void whatParticlesWouldFeelIsLeftOutWithAWarning(String particles, String level, @TempDir Path scratch)
            throws IOException {
        Path file = Files.writeString(scratch.resolve("case.yaml"), CASE);
        String said = Run.command("check", file.toString(), "--set", "source.particles=" + particles)
                .done()
                .err();
        assertTrue(said.contains(level + ": Solver 'fdtd' leaves out the beamline's apertures."), said);
    }
}

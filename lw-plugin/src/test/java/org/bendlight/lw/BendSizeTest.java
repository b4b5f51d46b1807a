package org.bendlight.lw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bends whose size suggests a slip of the unit. */
class BendSizeTest {
    private static final String CASE = """
            solver: %s
            beamline: [%s]
            chamber: %s
            source: {type: gaussian, charge: 1 pC, energy: 100 MeV, sigma-z: 1 mm, sigma-x: 1 mm, sigma-y: 1 mm%s}
            diagnostics: [%s]
            """;

    @TempDir
    Path scratch;

    private Run check(String solver, String entry) throws IOException {
        boolean tracks = solver.equals("tracking");
        String text = CASE.formatted(
                solver,
                entry,
                solver.equals("paraxial") ? "{type: rectangular, width: 20 mm, height: 10 mm}" : "free-space",
                tracks ? ", particles: 100" : "",
                tracks ? "statistics" : solver.equals("paraxial") ? "wake" : "{type: wake-rate, at: 1 m}");
        return Run.command(
                "check", Files.writeString(scratch.resolve("case.yaml"), text).toString());
    }

    @ParameterizedTest
    @CsvSource({"tracking", "csr-1d", "paraxial"})
    void moreThanAFullTurnEarnsAWarning(String solver) throws IOException {
        Files.writeString(scratch.resolve("a.lte"), "B: SBEN, L=20, ANGLE=-200\nL: LINE=(B)\n");
        for (String entry :
                new String[] {"{type: bend, length: 20 m, angle: 200 rad}", "{type: elegant, file: a.lte}"}) {
            String said = check(solver, entry).err();
            assertTrue(said.contains("turns by 200 rad, which is 31.8") && said.contains("meets itself"), said);
        }
    }

    @Test
    void aFullCircleDoesNot() throws IOException {
        Run run = check("tracking", "{type: bend, radius: 1 m, angle: 360 deg}").done();
        assertFalse(run.err().contains("meets itself"), run.err());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            length: 1e29 m, angle: 0.1 rad|longer than 10 km
            radius: 1e29 m, angle: 0.1 rad|longer than 10 km
            length: 1 m, angle: -1e9 rad|more than 1000 rad
            length: 1 m, radius: 1 nm|more than 1000 rad
            """)
    void absurdBendIsRefused(String keys, String words) throws IOException {
        Run run = check("tracking", "{type: bend, " + keys + "}");
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(words), run.err());
    }
}

package org.bendlight.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check} expects of cases whose cost is hard to see. */
class ForecastTest {
    private static final String RING = """
        solver: csr-1d
        beamline: [{type: bend, angle: 360 deg, radius: 1 m}]
        chamber: free-space
        source: {type: gaussian, charge: 1 nC, energy: 1 GeV, sigma-z: 1 mm}
        diagnostics: [{type: impedance, k: 2000 /m}]
        """;

    @TempDir
    Path scratch;

    private Run check(String yaml) throws IOException {
        return Run.command(
                        "check",
                        "--threads=1",
                        Files.writeString(scratch.resolve("case.yaml"), yaml).toString())
                .done();
    }

    /** The run holds 500 MiB at most. */
    @Tag("slow")
    @Test
    void aPolygonOfManyPointsTakesTheMemoryOfItsMesh() throws IOException {
        String points = IntStream.range(0, 640)
                .mapToDouble(n -> 2 * Math.PI * n / 640 + 1e-3)
                .mapToObj(angle -> "{x: " + 20 * Math.cos(angle) + " mm, y: " + 10 * Math.sin(angle) + " mm}")
                .collect(Collectors.joining(", "));
        String facts = check("""
        solver: paraxial
        beamline: [{type: bend, length: 0.3 m, radius: 1.2 m}, {type: drift, length: 0.5 m}]
        diagnostics: [{type: impedance, k: 3000 /m}]
        """ + "chamber: {type: polygon, points: [" + points + "]}")
                .out();
        Matcher memory = Pattern.compile("memory +about (\\d+) MiB").matcher(facts);
        assertTrue(memory.find(), facts);
        assertEquals(0, Math.log(Double.parseDouble(memory.group(1)) / 500), Math.log(2));
    }

    @Test
    void theImpedanceOfAWholeTurnIsKnownToBeLongAndWithoutALimit() throws IOException {
        Run whole = check(RING);
        assertTrue(whole.err().contains("passes through itself"), whole.err());
        assertTrue(
                Pattern.compile("time +about [\\d.]+ (min|h)")
                        .matcher(whole.out())
                        .find(),
                whole.out());
        assertFalse(check(RING.replace("360 deg", "300 deg")).err().contains("passes through itself"));
    }
}

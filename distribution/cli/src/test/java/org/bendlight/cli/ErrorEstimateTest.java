package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How often the paraxial solver's estimate lets a true error past the tolerance, on beamlines that nobody tuned it for. */
@Tag("long")
class ErrorEstimateTest {
    private static final int CASES = 100;
    private static final double TOLERANCE = 1e-4;

    private static String randomCase(Random random) {
        double radius = Math.pow(10, random.nextDouble(-0.3, 1.2));
        double angle = Math.pow(10, random.nextDouble(-1.8, -0.5));
        double width = random.nextDouble(0.015, 0.085);
        StringBuilder line = new StringBuilder();
        for (int left = random.nextInt(3); left >= 0; left--) {
            line.append("{type: bend, length: " + angle * radius + " m, radius: "
                    + (random.nextBoolean() ? radius : -radius) + " m}, ");
            line.append("{type: drift, length: "
                    + (left == 0 && random.nextBoolean() ? "infinite" : random.nextDouble() + " m") + "}, ");
        }
        double k =
                Math.min(3e4, 1500 / Math.min(angle, Math.sqrt(width / radius))) * Math.pow(10, -random.nextDouble());
        return "solver: paraxial\nbeamline: [" + line + "]\nchamber: {type: rectangular, width: " + width
                + " m, height: " + random.nextDouble(0.008, 0.038) + " m}\ndiagnostics: {type: impedance, k: {from: "
                + k / 20 + " /m, to: " + k + " /m, points: 60}}";
    }

    @Test
    void theTrueErrorRarelyPassesTheTolerance(@TempDir Path scratch) {
        Random random = new Random(11);
        int within = 0;
        for (int n = 0; n < CASES; n++) {
            String yaml = randomCase(random);
            Run exact = Run.of(scratch, yaml, "tolerance=" + TOLERANCE / 50).done();
            double error = ParaxialTest.distance(
                            Run.of(scratch, yaml, "tolerance=" + TOLERANCE)
                                    .done()
                                    .complex("impedance", "z_ohm"),
                            exact.complex("impedance", "z_ohm"))
                    / exact.headline("peak_impedance_ohm");
            assertTrue(error < 2 * TOLERANCE, error + " for\n" + yaml);
            within += error <= TOLERANCE ? 1 : 0;
        }
        assertTrue(within >= 95, within + " of " + CASES);
    }
}

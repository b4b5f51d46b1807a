package org.bendlight.dg;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How often the paraxial solver's estimate lets a true error past the tolerance, on beamlines that nobody tuned it for. */
@Tag("long")
class ErrorEstimateTest {
    private static final int CASES = 100;
    private static final int CHAMBERS = 36;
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
            double error = Curves.distance(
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

    /** Rectangles take turns with sections that need a mesh, and get shorter bunches. */
    private static String randomChamber(Random random, int n) {
        double a = random.nextDouble(0.006, 0.016);
        double b = random.nextDouble(0.003, 0.008);
        double slot = random.nextDouble(0.3, 0.7) * b;
        String size = "width: " + 2 * a + " m, height: " + 2 * b + " m";
        double[][] corners = {
            {-a, -b}, {a / 2, -b}, {a / 2, -slot}, {a, -slot}, {a, slot}, {a / 2, slot}, {a / 3, b}, {-a, b}
        };
        String shape = n % 2 == 0
                ? "rectangular, " + size
                : n % 6 == 1
                        ? "elliptical, " + size
                        : n % 6 == 3
                                ? "racetrack, " + size
                                : Arrays.stream(corners)
                                        .map(corner -> "{x: " + corner[0] + " m, y: " + corner[1] + " m}")
                                        .collect(Collectors.joining(", ", "polygon, points: [", "]"));
        String material =
                List.of("", ", material: copper", ", material: stainless-steel").get(random.nextInt(3));
        String offset = ", beam-offset: {x: " + random.nextDouble(-0.3, 0.3) * a + " m, y: "
                + (random.nextBoolean() ? 0 : random.nextDouble(0.3) * b) + " m}";
        double radius = Math.pow(10, random.nextDouble(0, 1));
        double bend = random.nextDouble(0.1, 0.4);
        double drift = random.nextDouble(0.05, 1.5);
        String line =
                "{type: bend, length: " + bend + " m, radius: " + radius + " m}, {type: drift, length: " + drift + " m}"
                        + (random.nextBoolean()
                                ? ", {type: bend, length: " + bend + " m, radius: "
                                        + (random.nextBoolean() ? radius : -radius) + " m}"
                                : "");
        double rms = Math.min(bend / radius, Math.sqrt(2 * a / radius))
                * (n % 2 == 0 ? random.nextDouble(3e-4, 3e-3) : random.nextDouble(5e-3, 1e-2));
        String shapeOfBunch = n % 4 == 0 ? "flat-top, length: " + 4 * rms + " m, edge: " : "gaussian, sigma-z: ";
        return "solver: paraxial\nbeamline: [" + line + "]\nchamber: {type: " + shape + material + offset
                + "}\nsource: {charge: 1 nC, type: "
                + shapeOfBunch + rms + " m}\ndiagnostics: [wake, {type: wake-rate, at: "
                + random.nextDouble(0.05, 1) * (bend + drift)
                + " m}, {type: impedance, k: {from: " + 0.1 / rms + " /m, to: " + 2 / rms + " /m, points: 12}}]";
    }

    @Test
    void errorBarsCoverRealChambers(@TempDir Path scratch) {
        Random random = new Random(5);
        int covered = 0;
        int tables = 0;
        for (int n = 0; n < CHAMBERS; n++) {
            String yaml = randomChamber(random, n);
            Run found = Run.of(scratch, yaml, "tolerance=3e-3").done();
            // A reference that runs out of memory before its tolerance says so, and its own error then counts against
            // us.
            Run exact = Run.of(scratch, yaml, "tolerance=1e-4");
            assertTrue(exact.code() == 0 || exact.code() == 3, exact.err());
            for (String[] column : new String[][] {
                {"wake", "wake_v_per_pc"}, {"wake-rate", "de_ds_ev_per_m"}, {"impedance", "re_z_ohm"}
            }) {
                double[] values = found.column(column[0], column[1]);
                double[] truth = exact.column(column[0], column[1]);
                double error = Curves.peak(IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] - truth[i])
                        .toArray());
                error += exact.code() == 0 ? 0 : Curves.peak(exact.column(column[0], "error"));
                double bar = Curves.peak(found.column(column[0], "error"));
                assertTrue(error < 2 * bar, column[0] + " errs by " + error + " against " + bar + " for\n" + yaml);
                covered += error <= bar ? 1 : 0;
                tables++;
            }
        }
        assertTrue(covered >= 0.95 * tables, covered + " of " + tables);
    }
}

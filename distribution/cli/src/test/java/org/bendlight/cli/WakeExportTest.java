package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each export, applied by its code's rule to a Gaussian bunch, gives back the wake and the loss factor. */
class WakeExportTest {
    private static final double SIGMA = 3e-4;
    private static final double LIGHT = 299_792_458;
    private static final String BEND = """
        solver: csr-1d
        beamline: [{type: bend, length: 0.5 m, radius: 2 m}, {type: drift, length: 0.3 m}]
        chamber: {type: plates, gap: 20 mm}
        source: {type: gaussian, charge: 1 nC, energy: 500 MeV, sigma-z: 0.3 mm}
        diagnostics: [{type: wake, z: {from: -0.9 mm, to: 0.9 mm, points: 19}}]
        """;

    @TempDir
    Path scratch;

    private static double[][] rows(String text, int width) {
        return text.lines()
                .map(String::strip)
                .filter(line -> line.matches("[-0-9].*"))
                .map(line -> line.split("\\s+"))
                .filter(fields -> fields.length == width)
                .map(fields ->
                        Arrays.stream(fields).mapToDouble(Double::parseDouble).toArray())
                .toArray(double[][]::new);
    }

    private static void assertGivesTheWake(Run run, DoubleUnaryOperator wake) {
        Curves.assertClose(
                run.column("wake", "wake_v_per_pc"),
                Arrays.stream(run.column("wake", "z_m"))
                        .map(z -> 1e-12 * wake.applyAsDouble(z))
                        .toArray(),
                1e-2);
        double loss = IntStream.rangeClosed(-40, 40)
                        .mapToDouble(n -> wake.applyAsDouble(0.1 * n * SIGMA) * Math.exp(-0.005 * n * n))
                        .sum()
                * 0.1
                / Math.sqrt(2 * Math.PI);
        assertEquals(1, 1e-12 * loss / run.headline("loss_factor_v_per_pc"), 1e-2);
    }

    @Test
    void zlongitGivesTheWake() {
        Run run = Run.of(scratch, BEND, "outputs=[zlongit]").done();
        double[][] table = rows(run.text("zlongit.sdds"), 3);
        assertEquals(257, table.length);
        assertEquals(0, table[0][2]);
        assertGivesTheWake(
                run,
                z -> Arrays.stream(table)
                        .mapToDouble(row -> {
                            double k = 2 * Math.PI * row[0] / LIGHT;
                            return 2
                                    * table[1][0]
                                    * Math.exp(-0.5 * k * k * SIGMA * SIGMA)
                                    * (row[1] * Math.cos(k * z) + row[2] * Math.sin(k * z));
                        })
                        .sum());
    }

    @Test
    void astraTableGivesTheWake() {
        Run run = Run.of(scratch, BEND, "outputs=[astra-wake]").done();
        double[][] table = rows(run.text("astra-wake.dat"), 2);
        assertEquals(table.length - 1, table[0][0]);
        assertGivesTheWake(run, z -> {
            double place = 1 + (-z - table[1][0]) / (table[2][0] - table[1][0]);
            int below = (int) place;
            return table[below][1] + (place - below) * (table[below + 1][1] - table[below][1]);
        });
    }

    @Test
    void ocelotTableIsRefusedForABend() {
        Run run = Run.of(scratch, BEND, "outputs=[ocelot-wake]");
        assertEquals(2, run.code());
        assertTrue(run.err().contains("ahead of its source"), run.err());
    }

    /** Ocelot adds −c·L·dI/ds to the loss. */
    @Test
    void ocelotTableGivesTheWakeOfAStep() {
        Run run = Run.of(scratch, """
    solver: maxwell
    beamline: [{type: drift, length: 12 mm}]
    chamber:
      type: profile
      height: 2 mm
      lower: [{s: 0 mm, x: -2 mm}, {s: 3 mm, x: -0.7 mm}, {s: 6 mm, x: -2 mm}]
      upper: [{s: 0 mm, x: 2 mm}, {s: 3 mm, x: 0.7 mm}, {s: 6 mm, x: 2 mm}]
    source: {type: gaussian, charge: 1 nC, sigma-z: 0.3 mm, sigma-y: 0.2 mm}
    diagnostics: [{type: wake, z: {from: -0.9 mm, to: 0.9 mm, points: 19}}]
    outputs: [ocelot-wake]
    """).done();
        double[][] table = rows(run.text("ocelot-wake.dat"), 2);
        assertEquals(table.length - 4, table[1][0]);
        assertEquals(0, table[4][0]);
        double spacing = table[5][0];
        DoubleUnaryOperator density = z -> Math.exp(-z * z / (2 * SIGMA * SIGMA)) / (SIGMA * Math.sqrt(2 * Math.PI));
        assertGivesTheWake(
                run,
                z -> IntStream.range(0, 10 * (table.length - 5))
                                .mapToDouble(n -> {
                                    double share = (n % 10 + 0.5) / 10;
                                    double[] row = table[4 + n / 10];
                                    return ((1 - share) * row[1] + share * table[5 + n / 10][1])
                                            * density.applyAsDouble(z + row[0] + share * spacing)
                                            * spacing
                                            / 10;
                                })
                                .sum()
                        - LIGHT * LIGHT * table[2][1] * z / (SIGMA * SIGMA) * density.applyAsDouble(z));
    }

    /** The spectrum of a flat top has zeros, and its edges need the band beyond them. */
    @Test
    void zlongitCoversTheBandOfAFlatTop() {
        Run run = Run.of(
                        scratch,
                        BEND,
                        "chamber=free-space",
                        "outputs=[zlongit]",
                        "source={type: flat-top, charge: 1 nC, energy: 500 MeV, length: 1 mm, edge: 0.1 mm}")
                .done();
        double[][] table = rows(run.text("zlongit.sdds"), 3);
        Curves.assertClose(
                run.column("wake", "wake_v_per_pc"),
                Arrays.stream(run.column("wake", "z_m"))
                        .map(z -> Arrays.stream(table)
                                .mapToDouble(row -> {
                                    double k = 2 * Math.PI * row[0] / LIGHT;
                                    double spectrum =
                                            k == 0 ? 1 : Math.sin(k * 5e-4) / (k * 5e-4) * Math.exp(-0.5e-8 * k * k);
                                    return 2e-12
                                            * table[1][0]
                                            * spectrum
                                            * (row[1] * Math.cos(k * z) + row[2] * Math.sin(k * z));
                                })
                                .sum())
                        .toArray(),
                3e-2);
    }
}

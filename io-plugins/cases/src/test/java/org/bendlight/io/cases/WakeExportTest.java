package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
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

    /** The mean and rms of values, for particles with these shares. */
    private static double[] moments(double[] values, double[] shares) {
        double mean = IntStream.range(0, values.length)
                .mapToDouble(i -> shares[i] * values[i])
                .sum();
        return new double[] {
            mean,
            Math.sqrt(IntStream.range(0, values.length)
                    .mapToDouble(i -> shares[i] * Math.pow(values[i] - mean, 2))
                    .sum())
        };
    }

    /** Compares elegant's losses, with and without INTERPOLATE, with the wake table of a run, for a bunch of any shape. */
    private static void assertElegantAgrees(Run export, Run rigid, DoubleUnaryOperator density) {
        double[] knots = rigid.column("wake", "z_m");
        double[] wake = rigid.column("wake", "wake_v_per_pc");
        int parts = 200;
        double[] z = new double[parts * (knots.length - 1)];
        double[] expected = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            double share = (i % parts + 0.5) / parts;
            z[i] = knots[i / parts] + share * (knots[1] - knots[0]);
            expected[i] = 1e12 * ((1 - share) * wake[i / parts] + share * wake[i / parts + 1]);
        }
        double sum = Arrays.stream(z).map(density).sum();
        double[] shares =
                Arrays.stream(z).map(density).map(value -> value / sum).toArray();
        double[] ours = moments(expected, shares);
        for (boolean interpolate : new boolean[] {false, true}) {
            double[] elegant =
                    moments(new Zlongit(rows(export.text("zlongit.sdds"), 3)).losses(z, shares, interpolate), shares);
            assertEquals(1, elegant[0] / ours[0], 1e-2, "loss, interpolated: " + interpolate);
            assertEquals(1, elegant[1] / ours[1], 1e-2, "spread, interpolated: " + interpolate);
        }
    }

    private static DoubleUnaryOperator gaussian(double sigma) {
        return z -> Math.exp(-z * z / (2 * sigma * sigma));
    }

    private static String wakeWithin(double reach) {
        return "diagnostics=[{type: wake, z: {from: " + -reach + " m, to: " + reach + " m, points: 201}}]";
    }

    @Test
    void zlongitGivesTheLossAndSpreadInElegantsBins() {
        Run run = Run.of(scratch, BEND, "outputs=[zlongit]", wakeWithin(5 * SIGMA))
                .done();
        double[][] table = rows(run.text("zlongit.sdds"), 3);
        assertEquals(1, Integer.bitCount(table.length - 1));
        assertEquals(0, table[0][2]);
        assertFalse(run.err().contains("zlongit"), run.err());
        assertElegantAgrees(run, run, gaussian(SIGMA));
    }

    @Test
    void zlongitOfAPipeGivesTheLossAndSpread() {
        Run run = Run.of(
                        scratch,
                        Run.example("bend-impedance"),
                        "tolerance=2e-3",
                        "outputs=[zlongit]",
                        wakeWithin(2.5e-3))
                .done();
        assertElegantAgrees(run, run, gaussian(5e-4));
    }

    /** elegant 2025.1 gave these losses in eV to 1 nC, with the table that ends at the bunch's band. */
    @Test
    void zlongitWithoutPaddingLosesWhatElegantLostAndWarns() {
        String band = "to: " + Math.sqrt(-2 * Math.log(0.0125)) / 5e-4 * LIGHT / (2 * Math.PI) + " Hz";
        Run run = Run.of(
                        scratch,
                        Run.example("bend-impedance"),
                        "tolerance=2e-3",
                        "diagnostics=[{type: impedance, k: [5 /mm]}]",
                        "outputs=[{type: zlongit, padding: 1, " + band + "}]")
                .done();
        assertTrue(run.err().contains("more padding"), run.err());
        double[] z =
                IntStream.rangeClosed(-5000, 5000).mapToDouble(i -> 5e-7 * i).toArray();
        double[] shares = Arrays.stream(z)
                .map(gaussian(5e-4))
                .map(value -> 1e-3 * value / Math.sqrt(2 * Math.PI))
                .toArray();
        Zlongit elegant = new Zlongit(rows(run.text("zlongit.sdds"), 3));
        assertArrayEquals(new double[] {8398e9, 8808e9}, moments(elegant.losses(z, shares, false), shares), 40e9);
        assertArrayEquals(new double[] {7969e9, 7238e9}, moments(elegant.losses(z, shares, true), shares), 40e9);
    }

    /** The chicane leaves a quarter of the length. The table must serve the bunch on both sides of it. */
    @Tag("slow")
    @Test
    void zlongitCoversATrackedBunchAtItsShortest() {
        String chicane = """
            solver: csr-1d
            beamline:
              - {type: bend, length: 0.1 m, angle: 0.05 rad, e2: 0.05 rad}
              - {type: drift, length: 1 m}
              - {type: bend, length: 0.1 m, angle: -0.05 rad, e1: -0.05 rad}
              - {type: bend, length: 0.1 m, angle: -0.05 rad, e2: -0.05 rad}
              - {type: drift, length: 1 m}
              - {type: bend, length: 0.1 m, angle: 0.05 rad, e1: 0.05 rad}
            chamber: free-space
            source: {type: gaussian, charge: 1 pC, energy: 500 MeV, sigma-z: 0.04 mm}
            diagnostics: [statistics]
            """;
        Run tracked = Run.of(scratch, chicane, "source.particles=4000", "source.chirp=-140 /m", "outputs=[zlongit]")
                .done();
        double shortest = Curves.last(tracked.column("statistics", "rms_z_m"));
        assertEquals(1e-5, shortest, 1e-6);
        for (double sigma : new double[] {shortest, 4e-5}) {
            Run rigid = Run.of(scratch, chicane, "source.sigma-z=" + sigma + " m", wakeWithin(5 * sigma))
                    .done();
            assertElegantAgrees(tracked, rigid, gaussian(sigma));
        }
    }

    @Test
    void zlongitWarnsOfABandThatEndsTooSoon() {
        Run run = Run.of(scratch, BEND, "chamber=free-space", "outputs=[{type: zlongit, to: 200 GHz}]")
                .done();
        assertTrue(run.err().contains("the bunch at its shortest needs"), run.err());
    }

    @Test
    void zlongitWhoseWakeOutlastsItsPeriodMissesTheTolerance() {
        Run run = Run.of(scratch, BEND, "outputs=[{type: zlongit, points: 17}]");
        assertEquals(3, run.code(), run.err());
        assertTrue(run.err().contains("Give zlongit more points"), run.err());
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
    @Tag("slow")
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
                        wakeWithin(1e-3),
                        "source={type: flat-top, charge: 1 nC, energy: 500 MeV, length: 1 mm, edge: 0.1 mm}")
                .done();
        assertElegantAgrees(
                run,
                run,
                z -> IntStream.range(0, 100)
                        .mapToDouble(n -> gaussian(1e-4).applyAsDouble(z - 1e-5 * (n - 49.5)))
                        .sum());
    }
}

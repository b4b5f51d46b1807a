package org.bendlight.lw.csr1d;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.peak;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Constants;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The 1D model of a rigid bunch against the closed forms for v = c, and against the paraxial solver. */
class LineModelTest {
    private static final double SIGMA = 2e-5;
    private static final double RADIUS = 10;
    private static final double STRENGTH = 1e-9 * Constants.COULOMB;

    private static final String BEND = """
            solver: csr-1d
            tolerance: 1e-5
            beamline: [{type: bend, length: 1.5 m, radius: 10 m}, {type: drift, length: 1 m}]
            chamber: free-space
            source: {type: gaussian, charge: 1 nC, energy: 500 GeV, sigma-z: 20 um}
            diagnostics: [{type: wake-rate, at: 1.5 m, z: {from: -120 um, to: 120 um, points: 61}}]
            """;

    @TempDir
    Path scratch;

    private double[] column(String table, String name, String... options) {
        return Run.of(scratch, BEND, options).done().column(table, name);
    }

    private static double density(double z) {
        return Math.exp(-z * z / (2 * SIGMA * SIGMA)) / (Math.sqrt(2 * Math.PI) * SIGMA);
    }

    @Test
    void steadyGaussianHasTheKnownMeanLossAndSpread() {
        double[] rate = column("wake-rate", "de_ds_ev_per_m");
        DoubleUnaryOperator moment = power -> IntStream.range(0, 61)
                .mapToDouble(i -> 4e-6 * density((i - 30) * 4e-6) * Math.pow(rate[i], power))
                .sum();
        double unit = STRENGTH / Math.cbrt(RADIUS * RADIUS * Math.pow(SIGMA, 4));
        double gammaOfFiveSixths = 1.128787029908126;
        double mean = gammaOfFiveSixths / (Math.cbrt(6) * Math.sqrt(Math.PI));
        assertEquals(-mean, moment.applyAsDouble(1) / unit, 1e-4);
        assertEquals(0.2460, Math.sqrt(moment.applyAsDouble(2) - Math.pow(moment.applyAsDouble(1), 2)) / unit, 2e-4);
    }

    /** Saldin, Schneidmiller and Yurkov (1997), a distance x·ρ behind an arc of the angle φ. */
    private static double transientRate(double z, double angle, double x) {
        DoubleUnaryOperator slip = psi -> psi == 0 ? 0 : RADIUS * Math.pow(psi, 3) * (psi + 4 * x) / (24 * (psi + x));
        double sum =
                (density(z - slip.applyAsDouble(angle)) - density(z - RADIUS * angle * angle * (angle + 3 * x) / 6))
                        / (angle + 2 * x);
        for (int i = 0; i < 4000; i++) {
            sum += (density(z - slip.applyAsDouble(angle * i / 4000))
                            - density(z - slip.applyAsDouble(angle * (i + 1) / 4000)))
                    / (angle * (i + 0.5) / 4000 + 2 * x);
        }
        return -4 * STRENGTH / RADIUS * sum;
    }

    @ParameterizedTest
    @CsvSource({"0.15, 0", "0.3, 0", "0.3, 0.05", "0.3, 0.6"})
    void transientsFollowSaldin(double arc, double behind) {
        assertClose(
                IntStream.range(0, 61)
                        .mapToDouble(i -> transientRate((i - 30) * 4e-6, arc / RADIUS, behind / RADIUS))
                        .toArray(),
                column(
                        "wake-rate",
                        "de_ds_ev_per_m",
                        "beamline.0.length=" + arc + " m",
                        "diagnostics.0.at=" + (arc + behind) + " m"),
                1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"free-space", "{type: plates, gap: 5 mm}"})
    void straightLineHasNoCsr(String chamber) {
        assertEquals(
                0,
                peak(column(
                        "wake",
                        "wake_v_per_pc",
                        "beamline.0={type: drift, length: 1 m}",
                        "source.energy=10 MeV",
                        "chamber=" + chamber,
                        "solver.image-space-charge=false",
                        "diagnostics=[wake]")));
    }

    @Test
    void splitAndMirroredElementsGiveTheSameWake() {
        assertClose(
                column("wake", "wake_v_per_pc", "diagnostics=[wake]"),
                column(
                        "wake",
                        "wake_v_per_pc",
                        "diagnostics=[wake]",
                        "beamline=[{type: drift, length: 0.3 m}, {type: bend, length: 0.4 m, radius: -10 m}, {type: bend, length: 1.1 m, radius: -10 m}, {type: drift, length: 0.3 m}, {type: drift, length: 0.7 m}]"),
                1e-5);
    }

    @Test
    void twoBendsInAWideChamberAgreeWithTheParaxialSolver() {
        List<String> common = List.of(
                "tolerance=1e-3",
                "source.sigma-z=0.2 mm",
                "chamber={type: rectangular, width: 160 mm, height: 15 mm}",
                "diagnostics=[wake]",
                "beamline=[{type: bend, length: 0.2 m, radius: 3 m}, {type: drift, length: 0.1 m}, {type: bend, length: 0.2 m, radius: -3 m}, {type: drift, length: 0.1 m}]");
        Run line = Run.of(scratch, BEND, common.toArray(String[]::new)).done();
        assertTrue(line.err().contains("as plates"), line.err());
        assertClose(
                column(
                        "wake",
                        "wake_v_per_pc",
                        Stream.concat(common.stream(), Stream.of("solver=paraxial"))
                                .toArray(String[]::new)),
                line.column("wake", "wake_v_per_pc"),
                1e-2);
    }

    @Test
    void twoDimensionsAreRefusedWithTheSolverThatHasThem() {
        Run run = Run.of(
                scratch,
                BEND,
                "dimensions=2",
                "source.charge=1 nC/m",
                "source.sigma-x=1 mm",
                "diagnostics.0.type=field-line");
        assertEquals(2, run.code());
        assertTrue(run.err().contains("lienard-wiechert"), run.err());
    }
}

package org.bendlight.lw.microbunching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.model.Complex;
import org.bendlight.harness.Run;
import org.hipparchus.special.BesselJ;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver microbunching against closed forms. */
class LinearTheoryTest {
    private static final double REST = 510_998.95069;
    private static final double Z0 = 376.730313412;
    private static final double LIGHT = 299_792_458;

    private static final double GAMMA = 200e6 / REST;
    private static final double CURRENT = 300e-12 * LIGHT / 2e-3;
    private static final double SIZE = 2e-4;
    private static final double[] K = {4e4, 1.1e5, 2.5e5};

    /** A beam without divergence keeps its size. */
    private static final String CASE = """
        solver: microbunching
        effects: []
        beamline: [{type: drift, length: 30 m}]
        chamber: free-space
        source: {type: flat-top, charge: 300 pC, length: 2 mm, energy: 200 MeV, energy-spread: 1 eV, sigma-x: 0.2 mm, sigma-y: 0.2 mm}
        diagnostics: [{type: gain, k: [40 /mm, 110 /mm, 250 /mm]}]
        """;

    /** Space charge modulates the energy, and an R56 of 30 mm behind any heating bunches the beam. The length is too short to count. */
    private static final String KLYSTRON =
            "beamline=[{type: space-charge-kick, effective-length: 20 m}, %s {type: matrix, length: 1 um, terms: [{index: 56, value: -0.03}]}]";

    @TempDir
    Path scratch;

    private static double integral(double from, double to, DoubleUnaryOperator function) {
        int points = 4000;
        return IntStream.range(0, points)
                        .mapToDouble(n -> function.applyAsDouble(from + (to - from) * (n + 0.5) / points))
                        .sum()
                * (to - from)
                / points;
    }

    /** Im Z′ = Z₀k/(4πγ²)·exp(ξ²)·E₁(ξ²), with exp(x)·E₁(x) = ∫ exp(−x·(eᵗ − 1)) dt. */
    private static double spaceCharge(double k) {
        double x = Math.pow(k * SIZE / GAMMA, 2);
        return Z0 * k / (4 * Math.PI * GAMMA * GAMMA) * integral(0, 20, t -> Math.exp(-x * Math.expm1(t)));
    }

    private static void assertClose(DoubleUnaryOperator expected, double[] found, double share) {
        double[] values = Arrays.stream(K).map(expected).toArray();
        assertArrayEquals(values, found, share * Arrays.stream(values).max().orElseThrow());
    }

    @Test
    void coldBeamOscillatesAtThePlasmaFrequency() {
        Run run = Run.of(scratch, CASE, "effects=[space-charge]").done();
        DoubleUnaryOperator plasma = k -> Math.sqrt(k * CURRENT * spaceCharge(k) / (REST * GAMMA * GAMMA * GAMMA));
        assertClose(k -> Math.abs(Math.cos(30 * plasma.applyAsDouble(k))), run.column("gain", "gain"), 1e-3);
        assertClose(
                k -> Math.abs(
                        CURRENT * spaceCharge(k) * Math.sin(30 * plasma.applyAsDouble(k)) / plasma.applyAsDouble(k)),
                run.column("gain", "energy_modulation_ev"),
                1e-3);
    }

    /** |1 + ik·C·R56·I·Z/E| times the damping. */
    private static double klystron(double k, double compression, double damping) {
        return Math.abs(damping * (1 - k * compression * 0.03 * CURRENT * 20 * spaceCharge(k) / 200e6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -20, -50})
    void oneStageFollowsTheKlystronFormulaThroughOverCompression(double chirp) {
        Run run = Run.of(
                        scratch,
                        CASE,
                        KLYSTRON.formatted(""),
                        "source.chirp=" + chirp + " /m",
                        "source.energy-spread=15 keV")
                .done();
        // The ends of the flat top push the head forwards, which adds a slope of 2Q/πε₀γ²L³ in each metre.
        double ofEnds = 20 * 8 * Z0 * LIGHT / (4 * Math.PI) * 300e-12 / (GAMMA * GAMMA * 8e-9 * 200e6);
        double compression = 1 / (1 + 0.03 * (chirp + ofEnds));
        assertEquals(compression, run.headline("compression"), 1e-4 * Math.abs(compression));
        assertEquals(15e3 * Math.abs(compression), run.headline("slice_uncorrelated_spread_ev"), 5);
        assertClose(
                k -> klystron(k, compression, Math.exp(-Math.pow(k * compression * 0.03 * 15e3 / 200e6, 2) / 2)),
                run.column("gain", "gain"),
                1e-3);
    }

    @Test
    void scatterDampsAsAGaussianAndShotNoiseStays() {
        Run run = Run.of(scratch, CASE, KLYSTRON.formatted("{type: scatter, dp: 2e-4},"))
                .done();
        DoubleUnaryOperator damping = k -> Math.exp(-Math.pow(k * 0.03 * 2e-4, 2) / 2);
        assertClose(k -> klystron(k, 1, damping.applyAsDouble(k)), run.column("gain", "gain"), 1e-3);
        // What is damped of the seed is replaced by fresh noise, so the power is G² + 1 − χ².
        assertClose(
                k -> Math.sqrt(Math.pow(klystron(k, 1, damping.applyAsDouble(k)), 2)
                        + 1
                        - Math.pow(damping.applyAsDouble(k), 2)),
                run.column("gain", "noise_gain"),
                1e-3);
    }

    /** The amplitude on the axis in eV, without diffraction (Huang et al. 2004). */
    static double heaterAmplitude(double power, double waist, double length, double undulatorK, double gamma) {
        double xi = undulatorK * undulatorK / (4 + 2 * undulatorK * undulatorK);
        return REST
                * Math.sqrt(power / 8.71e9)
                * 2
                * undulatorK
                * length
                / (gamma * waist)
                * (BesselJ.value(0, xi) - BesselJ.value(1, xi));
    }

    @ParameterizedTest
    @ValueSource(doubles = {4e-4, 3e-3})
    void heaterDampsByItsBesselFunctions(double waist) {
        double power = 4e13 * waist * waist;
        String heater =
                "{type: laser-heater, length: 0.1 m, period: 20 mm, k: 1.2, focusing: false, power: %s W, waist: %s m},"
                        .formatted(power, waist);
        Run run = Run.of(scratch, CASE, KLYSTRON.formatted(heater)).done();
        double peak = heaterAmplitude(power, waist, 0.1, 1.2, GAMMA);
        DoubleUnaryOperator damping = k -> integral(
                0,
                15,
                t -> Math.exp(-t)
                        * BesselJ.value(0, k * 0.03 * peak / 200e6 * Math.exp(-2 * t * SIZE * SIZE / (waist * waist))));
        assertClose(k -> klystron(k, 1, damping.applyAsDouble(k)), run.column("gain", "gain"), 2e-3);
        assertEquals(
                peak / Math.sqrt(2 + 8 * SIZE * SIZE / (waist * waist)),
                run.headline("slice_uncorrelated_spread_ev"),
                1e-3 * peak);
    }

    /** In a drift without a field, only the noise's own kick reaches the energy: σ² = ∫ |I·Z|² dk/πn₀. */
    @Test
    void shotNoiseSpreadsTheEnergyWhateverTheWavenumbersThatAreListed() {
        Run run = Run.of(
                        scratch,
                        CASE,
                        "beamline=[{type: drift, length: 1 mm}, {type: space-charge-kick, effective-length: 20 m}]")
                .done();
        double power = integral(K[0], K[2], k -> Math.pow(20 * CURRENT * spaceCharge(k), 2));
        double expected = Math.sqrt(power * 1.602176634e-19 * LIGHT / (Math.PI * CURRENT));
        assertEquals(expected, run.headline("noise_energy_spread_ev"), 3e-3 * expected);
    }

    /** With the same β in both planes, σx·σy·θ = σ·εn, and σ follows the drift. */
    @Test
    void intrabeamScatteringHasTheRateOfARoundBeam() {
        String twiss = "{emittance: 0.4 um, beta: 20 m}";
        Run run = Run.of(
                        scratch,
                        CASE,
                        "effects=[{type: intrabeam-scattering, coulomb-log: 7}]",
                        "source.sigma-x=~",
                        "source.sigma-y=~",
                        "source.twiss-x=" + twiss,
                        "source.twiss-y=" + twiss)
                .done();
        double variance = integral(
                0,
                30,
                s -> Math.sqrt(Math.PI)
                        / 2
                        * 2.81794e-15
                        * 7
                        * CURRENT
                        / 17_045
                        / (0.4e-6 * Math.sqrt(0.4e-6 / GAMMA * (20 + s * s / 20))));
        assertEquals(
                REST * Math.sqrt(variance),
                run.headline("slice_uncorrelated_spread_ev"),
                1e-3 * REST * Math.sqrt(variance));
    }

    /** At a very high energy, the beam is stiff and the energy modulation is I·|Z′|·L, with Z′ = (Z₀/2πb)/(1/ζ − ikb/2) and ζ² = k/(iZ₀σ). */
    @Test
    @Tag("slow")
    void resistivePipeHasTheImpedanceOfARoundWall() {
        Run run = Run.of(
                        scratch,
                        CASE,
                        "source.energy=100 GeV",
                        "effects=[chamber-wake]",
                        "chamber={type: elliptical, width: 6 mm, height: 6 mm, material: {conductivity: 3e7 S/m}}")
                .done();
        assertClose(
                k -> {
                    Complex zeta = new Complex(0, -k / (Z0 * 3e7)).sqrt();
                    return 30
                            * CURRENT
                            * Z0
                            / (2 * Math.PI * 3e-3)
                            / new Complex(1, 0)
                                    .over(zeta)
                                    .minus(new Complex(0, k * 1.5e-3))
                                    .abs();
                },
                run.column("gain", "energy_modulation_ev"),
                5e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        source.energy-spread=0 eV|source.energy-spread
        beamline=[{type: scatter, dp: 0.05}, {type: matrix, length: 1 m, terms: [{index: 56, value: -0.03}]}]|all over the bunch
        source.sigma-y=0 m|width and height
        effects=[{type: csr-3d, fine-structure: false}]|csr-3d' gives no impedance
        effects=[intrabeam-scattering]|emittance in both planes
        source.modulation={k: 1 /mm, amplitude: 0.1}|modulation.k
        diagnostics=[{type: gain, k: [0 /m, 1 /mm]}]|diagnostics.0.k
        beamline=[{type: laser-heater, length: 0.5 m, period: 50 mm, k: 1.5, power: 1 kW, waist: 1 mm, wavelength: 800 nm}]|beamline.0.wavelength
        """)
    void badInputIsRefusedWithItsCause(String option, String words) {
        Run run = Run.of(scratch, CASE, option);
        assertTrue(run.code() == 2 && run.err().contains(words), run.err());
    }

    @Test
    void mapWithoutAnInverseEndsTheRunWithItsPlace() {
        Run run = Run.of(
                scratch,
                CASE,
                "effects=[space-charge]",
                "beamline=[{type: drift, length: 1 m}, {type: matrix, terms: [{index: 66, value: 0}]}, {type: drift, length: 1 m}]");
        assertTrue(run.code() == 1 && run.err().contains("At s = 1 m the optics are singular"), run.err());
    }

    @Test
    void endOfTheTheoryIsGivenAsAWavelength() {
        Run run = Run.of(
                        scratch,
                        CASE,
                        KLYSTRON.formatted("").replace("20 m", "200 km"),
                        "diagnostics=[{type: gain, k: [5 /mm, 300 /mm]}]")
                .done();
        assertTrue(run.err().contains("At wavelengths above 368.2 um"), run.err());
        assertTrue(run.err().contains("near the wavelength 20.94 um. The growth saturates"), run.err());
    }
}

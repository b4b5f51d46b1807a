package org.bendlight.dg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paraxial solver from case file to table, against theory and independent computations. */
class ParaxialTest {

    /** From an independent waveguide-mode code, good to 1e-6 and confirmed by extrapolated finite differences. */
    private static final List<Complex> BEND_IMPEDANCE = List.of(
            new Complex(1.64579871, -8.01478836),
            new Complex(87.0762419, -35.5268035),
            new Complex(185.027673, 0.700625329));

    private static final String ROUND = "chamber={type: elliptical, width: 20 mm, height: 20 mm}";

    @TempDir
    Path scratch;

    private List<Complex> impedance(String... overrides) {
        return Run.of(scratch, Cases.PARAXIAL_BEND, overrides).done().complex("impedance", "z_ohm");
    }

    private static void assertHonest(Run run, List<Complex> exact, double tolerance) {
        double peak = exact.stream().mapToDouble(Complex::abs).max().orElseThrow();
        double error = Curves.distance(run.complex("impedance", "z_ohm"), exact);
        assertTrue(error <= tolerance * peak, "errs by " + error / peak);
        assertTrue(error
                <= 3 * Arrays.stream(run.column("impedance", "error")).max().orElseThrow() + 1e-6 * peak);
    }

    static Stream<Arguments> pairs() {
        return Stream.of("dg", "finite-difference", "modal")
                .flatMap(scheme -> Stream.of("rk4", "leapfrog", "crank-nicolson", "pade", "eigenmodes")
                        .map(stepper -> Arguments.of(scheme, stepper)));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pairs")
    void everySchemeWithEveryStepperMeetsTheTolerance(String scheme, String stepper) {
        assertHonest(
                Run.of(scratch, Cases.PARAXIAL_BEND, "discretization=" + scheme, "stepper=" + stepper)
                        .done(),
                BEND_IMPEDANCE,
                1e-3);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyDgOrderMeetsTheTolerance(int order) {
        assertHonest(
                Run.of(
                                scratch,
                                Cases.PARAXIAL_BEND,
                                "discretization.order=" + order,
                                "discretization.type=dg",
                                "tolerance=2e-4")
                        .done(),
                BEND_IMPEDANCE,
                2e-4);
    }

    @Test
    void roundPipeMatchesTheSumOfBesselModes() {
        assertHonest(
                Run.of(scratch, Cases.PARAXIAL_BEND, ROUND, "diagnostics.0.k=[1 /mm, 2 /mm]")
                        .done(),
                List.of(new Complex(16.0695, -27.1949), new Complex(131.1588, -43.4766)),
                1e-3);
    }

    @Test
    void farBelowThresholdARoundPipeIsInductive() {
        double k = 20;
        double exact = -7 * Constants.VACUUM_IMPEDANCE * Math.pow(k, 3) * Math.pow(0.01, 4) * 0.2 / (64 * Math.PI);
        assertEquals(1, impedance(ROUND, "diagnostics.0.k=20 /m").get(0).im() / exact, 2e-3);
    }

    @Test
    void aFlatEllipseIsLikeAFlatRectangle() {
        String[] flat = {
            "chamber.width=160 mm",
            "chamber.height=10 mm",
            "beamline.0.length=50 mm",
            "diagnostics.0.k=1.5 /mm",
            "tolerance=3e-3"
        };
        List<Complex> rectangle = impedance(flat);
        List<Complex> ellipse = impedance(Stream.concat(Arrays.stream(flat), Stream.of("chamber.type=elliptical"))
                .toArray(String[]::new));
        assertEquals(0, Curves.distance(ellipse, rectangle) / rectangle.get(0).abs(), 1e-2);
    }

    /** Z per length is (Z0/2π)·Γ(2/3)·(k/3ρ²)^⅓ at a phase of 30°. The transients cancel between two lengths. */
    @Test
    void aLargeChamberGivesTheSteadyFreeSpaceImpedance() {
        Function<String, Complex> inside = length -> Run.of(
                        scratch,
                        Cases.PARAXIAL_BEND,
                        "beamline.0.length=" + length,
                        "diagnostics.0.k=5 /mm",
                        "chamber={type: rectangular, width: 300 mm, height: 100 mm}",
                        "tolerance=1e-4")
                .done()
                .complex("impedance", "z_inside_ohm")
                .get(0);
        Complex exact = Complex.phasor(Math.PI / 6)
                .times(Constants.VACUUM_IMPEDANCE / (2 * Math.PI) * 1.3541179394 * Math.cbrt(5000.0 / 3));
        assertEquals(
                0,
                inside.apply("0.5 m")
                                .minus(inside.apply("0.35 m"))
                                .times(1 / 0.15)
                                .minus(exact)
                                .abs()
                        / exact.abs(),
                1e-2);
    }

    @Test
    void chicaneMatchesAnIndependentModeSum() {
        String bend = "{type: bend, length: 0.3 m, radius: %d m}, {type: drift, length: %s}, ";
        String line = bend.formatted(3, "1 m")
                + bend.formatted(-3, "0.5 m")
                + bend.formatted(-3, "1 m")
                + bend.formatted(3, "infinite");
        assertHonest(
                Run.of(scratch, Cases.PARAXIAL_BEND, "beamline=[" + line + "]", "diagnostics.0.k=[2.5 /mm, 10 /mm]")
                        .done(),
                List.of(new Complex(181.403247, -155.93875), new Complex(1340.57447, 282.078146)),
                1e-3);
    }

    @Test
    void wakeMatchesAnIndependentModeSum() {
        Run run = Run.of(
                        scratch,
                        Cases.PARAXIAL_BEND,
                        "diagnostics=[{type: wake, z: [-5 mm, -4.7 mm]}]",
                        "tolerance=1e-4")
                .done();
        assertArrayEquals(new double[] {0.500629, 0.616116}, run.column("wake", "wake_v_per_pc"), 1e-4);
    }

    @Test
    void theFieldOnTheWallCancelsTheBeams() {
        Run run = Run.of(
                        scratch,
                        Cases.PARAXIAL_BEND,
                        "diagnostics=[{type: cross-section, k: 8 /mm, points: {x: 3, y: 11}}]",
                        "tolerance=1e-4")
                .done();
        List<Complex> ex = run.complex("cross-section", "ex_per_m");
        assertEquals(
                0,
                ex.get(0)
                        .minus(new Complex(0.03 / (0.03 * 0.03 + 0.01 * 0.01), 0))
                        .abs(),
                1e-9);
        // From the independent mode sum.
        assertEquals(0, ex.get(2).minus(new Complex(31.55314, 0.34024)).abs(), run.column("cross-section", "error")[2]);
    }

    @Test
    void splittingMirroringAndOtherWaysToGiveTheArcChangeNothing() {
        List<Complex> whole = impedance();
        String pieces =
                "beamline=[{type: drift, length: 2 m}, {type: bend, angle: 50 mrad, radius: 1 m}, {type: drift, length: 0 m},"
                        + " {type: bend, length: 0.15 m, angle: 0.15 rad}, {type: quadrupole, length: 1 m, k1: 1 /m^2}, {type: drift, length: infinite}]";
        assertEquals(0, Curves.distance(impedance(pieces), whole), 1e-10);
        assertEquals(0, Curves.distance(impedance("beamline.0.radius=-1 m"), whole), 1e-10);
        assertEquals(
                0,
                Curves.distance(
                        impedance(
                                "beamline.0={type: bend, length: 0.2 m, field: 0.502048 T}",
                                "source.kinetic-energy=150 MeV"),
                        whole),
                1e-3);
    }

    @Test
    void aBeamlineThatEndsWithTheBendHasOnlyTheInsidePart() {
        Run endless = Run.of(scratch, Cases.PARAXIAL_BEND, "tolerance=1e-5").done();
        assertEquals(
                0,
                Curves.distance(
                        impedance("beamline.1=", "tolerance=1e-5"), endless.complex("impedance", "z_inside_ohm")),
                Arrays.stream(endless.column("impedance", "parts_error")).max().orElseThrow());
    }

    @Test
    void zeroAndNegativeWavenumbersAndStraightLines() {
        List<Complex> z = impedance("diagnostics.0.k=[-2 /mm, 0 /mm, 2 /mm]");
        assertEquals(List.of(z.get(2).conjugate(), Complex.ZERO), z.subList(0, 2));
        Run straight = Run.of(
                        scratch,
                        Cases.PARAXIAL_BEND,
                        "beamline.0={type: drift, length: 1 m}",
                        "diagnostics.1=wake",
                        "diagnostics.2={type: cross-section, k: 1 /mm}")
                .done();
        assertEquals(0, straight.headline("peak_impedance_ohm"));
        assertEquals(0, straight.headline("rms_spread_v_per_pc"));
    }

    @Test
    void aFixedMeshHasErrorsOnlyWithATolerance() {
        String coarse = "discretization={type: dg, order: 2, cells: {x: 12, y: 4}}";
        assertTrue(
                Double.isNaN(Run.of(scratch, Cases.PARAXIAL_BEND, coarse).done().column("impedance", "error")[0]));
        Run judged = Run.of(scratch, Cases.PARAXIAL_BEND, coarse, "tolerance=1e-4");
        assertEquals(3, judged.code());
        assertHonest(judged, BEND_IMPEDANCE, 0.1);
    }

    @Test
    void aFixedStepCountsInTheError() {
        Run run = Run.of(scratch, Cases.PARAXIAL_BEND, "stepper={type: crank-nicolson, step: 20 mm}");
        assertEquals(3, run.code());
        assertHonest(run, BEND_IMPEDANCE, 0.1);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"rk4", "leapfrog", "crank-nicolson", "pade"})
    void onAFixedMeshTheStepsErrByLessThanOnePartInTenThousand(String stepper) {
        String mesh = "discretization={type: dg, order: 2, cells: {x: 12, y: 4}}";
        List<Complex> fine = impedance(mesh, "stepper={type: pade, step: 0.2 mm}");
        assertEquals(
                0,
                Curves.distance(impedance(mesh, "stepper=" + stepper), fine)
                        / fine.get(2).abs(),
                1e-4);
    }

    @Test
    void theModelSaysWhatItLeavesOutAndWhereItFails() {
        String said = Run.of(
                        scratch,
                        Cases.PARAXIAL_BEND,
                        "source.sigma-x=10 mm",
                        "source.energy=10 MeV",
                        "beamline.0.e1=1 deg",
                        "diagnostics.0.k=[0.1 /mm, 1 /mm]")
                .done()
                .err();
        for (String word : List.of("sigma-x", "e1", "v = c", "cut-off", "Derbenev", "critical wavenumber")) {
            assertTrue(said.contains(word), word + " in " + said);
        }
        assertEquals("", Run.of(scratch, Cases.PARAXIAL_BEND).err());
    }
}

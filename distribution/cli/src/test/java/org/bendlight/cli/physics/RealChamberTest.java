package org.bendlight.cli.physics;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.peak;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.Component;
import org.bendlight.api.capability.ImpedanceWall;
import org.bendlight.api.capability.ReflectingWall;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Table;
import org.bendlight.embed.Case;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paraxial solver with resistive walls, any section, offsets and rates. */
class RealChamberTest {
    private static final double Z0 = Constants.VACUUM_IMPEDANCE;
    private static final double C = Constants.SPEED_OF_LIGHT;
    private static final Complex ONE = new Complex(1, 0);

    private static final String STRAIGHT = """
            solver: paraxial
            beamline: [{type: drift, length: 2 m}]
            chamber: {type: elliptical, width: 8 mm, height: 8 mm, material: aluminium}
            source: {type: gaussian, sigma-z: 15 um, charge: 100 pC}
            diagnostics: [{type: impedance, k: [2 /mm, 50 /mm, 90 /mm, 300 /mm]}, wake]
            """;

    private static final String BEND = """
            solver: paraxial
            beamline: [{type: bend, length: 0.3 m, radius: 1.5 m}, {type: drift, length: 1 m}]
            chamber: {type: rectangular, width: 24 mm, height: 10 mm}
            source: {type: gaussian, sigma-z: 0.2 mm, charge: 1 nC}
            diagnostics: [wake]
            """;

    @TempDir
    Path scratch;

    /** Aluminium, with 3.5e7 S/m and 8 fs. */
    private static Complex zeta(double k) {
        return new Complex(0, -k / (Z0 * 3.5e7))
                .times(new Complex(1, -k * C * 8e-15))
                .sqrt();
    }

    /** Of the straight's 2 m, after Bane and Sands (SLAC-PUB-95-7074). */
    private static Complex round(double k, Complex zeta) {
        return zeta.times(2 * Z0 / (2 * Math.PI * 0.004)).over(ONE.minus(zeta.times(new Complex(0, k * 0.004 / 2))));
    }

    private static void assertImpedance(Run run, DoubleFunction<Complex> exact, double share) {
        double[] k = run.column("impedance", "k_per_m");
        List<Complex> expected = Arrays.stream(k).mapToObj(exact).toList();
        assertEquals(
                0,
                Curves.distance(expected, run.complex("impedance", "z_ohm")),
                share * run.headline("peak_impedance_ohm"));
    }

    private static double[] wake(Run run) {
        return run.column("wake", "wake_v_per_pc");
    }

    @Test
    void roundPipeHasTheKnownImpedanceWakeAndHeat() {
        Run run = Run.of(scratch, STRAIGHT).done();
        assertImpedance(run, k -> round(k, zeta(k)), 1e-5);
        // With k = u², the integrand is smooth at zero.
        double[] expected = Arrays.stream(run.column("wake", "z_m"))
                .map(z -> IntStream.range(0, 4000)
                        .mapToDouble(n -> {
                            double u = (n + 0.5) * 0.2;
                            return 1e-12
                                    * C
                                    / Math.PI
                                    * 0.4
                                    * u
                                    * Math.exp(-Math.pow(u * u * 15e-6, 2) / 2)
                                    * round(u * u, zeta(u * u))
                                            .times(Complex.phasor(u * u * z))
                                            .re();
                        })
                        .sum())
                .toArray();
        assertClose(expected, wake(run), 2e-4);
        assertEquals(1, run.headline("wall_heat_v_per_pc") / run.headline("loss_factor_v_per_pc"), 3e-3);
        assertEquals(1e-8 * run.headline("wall_heat_v_per_pc"), run.headline("wall_heat_j"), 1e-14);
    }

    /** Bane and Stupakov's plates (SLAC-PUB-10707), to which a wide racetrack comes close. */
    @ParameterizedTest
    @CsvSource({"rectangular", "racetrack"})
    @Tag("slow")
    void widePipeHasTheImpedanceOfPlates(String type) {
        Run run = Run.of(scratch, STRAIGHT, "chamber.type=" + type, "chamber.width=48 mm", "diagnostics.1=")
                .done();
        assertImpedance(
                run,
                k -> IntStream.range(0, 600)
                        .mapToObj(n -> {
                            double q = (n + 0.5) * 5;
                            return zeta(k).times(2 * Z0 * 5 / (2 * Math.PI * Math.pow(Math.cosh(q * 0.004), 2)))
                                    .over(ONE.minus(zeta(k).times(new Complex(0, k * Math.tanh(q * 0.004) / q))));
                        })
                        .reduce(Complex.ZERO, Complex::plus),
                1e-4);
    }

    /** A thin dielectric layer or roughness is an inductance. */
    public static final class Coating implements ImpedanceWall {
        @Override
        public Complex surfaceImpedance(Complex k) {
            return k.times(new Complex(0, -1e-8));
        }
    }

    @Test
    void aThirdPartysWallIsSolvedWithTheField() {
        Table table = Case.parse(STRAIGHT.replace(", material: aluminium", "")
                        .replace("300 /mm]}, wake", "150 /mm]}")
                        .replaceFirst("source.*", ""))
                .withPlugin(() -> List.of(Component.of("coating", "An inductive layer", Coating.class)))
                .with("boundaries.wall", "coating")
                .run()
                .tables()
                .get(0);
        assertClose(
                Arrays.stream(table.column("k_per_m").values())
                        .map(k -> round(k, new Complex(0, -1e-8 * k)).im())
                        .toArray(),
                table.column("im_z_ohm").values(),
                1e-5);
    }

    /** The expected values come from spectral elements, and for the antechamber from edge elements. Both are good to 1e-3. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [{type: bend, length: 0.3 m, radius: 1.5 m}, {type: drift, length: 1 m}] | {type: rectangular, width: 24 mm, height: 10 mm, material: stainless-steel} | 12000 | 462.05721 | -13.577055
            [{type: bend, length: 0.25 m, radius: -1 m}, {type: drift, length: infinite}] | {type: rectangular, width: 40 mm, height: 16 mm, beam-offset: {x: -8 mm}} | 6000 | 297.82589 | 62.357498
            [{type: bend, length: 0.3 m, radius: 1.2 m}, {type: drift, length: infinite}] | {type: polygon, points: [{x: -15 mm, y: -8 mm}, {x: 15 mm, y: -8 mm}, {x: 15 mm, y: -3 mm}, {x: 35 mm, y: -3 mm}, {x: 35 mm, y: 3 mm}, {x: 15 mm, y: 3 mm}, {x: 15 mm, y: 8 mm}, {x: -15 mm, y: 8 mm}]} | 3000 | 228.90288 | -14.08955
            """)
    void impedanceAgreesWithOtherMethods(String beamline, String chamber, double k, double re, double im) {
        Run run = Run.of(
                scratch,
                BEND,
                "beamline=" + beamline,
                "chamber=" + chamber,
                "source=",
                "diagnostics=[{type: impedance, k: " + k + " /m}]");
        assertImpedance(run.done(), any -> new Complex(re, im), 2e-3);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "source.type=gaussian",
        "beamline.1.length=infinite",
        "'source={type: flat-top, length: 0.8 mm, edge: 0.15 mm}'"
    })
    void complexWavenumbersGiveTheWakeOfTheRealAxis(String set) {
        Run contour = Run.of(scratch, BEND, set).done();
        Run real = Run.of(scratch, BEND, set, "discretization.modes={x: 70, y: 21}", "tolerance=3e-4")
                .done();
        assertClose(wake(real), wake(contour), 1e-3);
        assertTrue(contour.headline("wake_wavenumbers") < real.headline("wake_wavenumbers"));
    }

    @Test
    void ellipseGivesTheSameByModesAndByDg() {
        String ellipse =
                BEND.replace("rectangular", "elliptical").replace("[wake]", "[{type: impedance, k: [2 /mm, 5 /mm]}]");
        Run dg = Run.of(scratch, ellipse).done();
        assertEquals(
                0,
                Curves.distance(
                        dg.complex("impedance", "z_ohm"),
                        Run.of(scratch, ellipse, "discretization=modal").done().complex("impedance", "z_ohm")),
                1e-3 * dg.headline("peak_impedance_ohm"));
    }

    @Tag("slow")
    @Test
    void rateInAWidePipeIsThatBetweenPlates() {
        String wide = """
                solver: paraxial
                beamline: [{type: drift, length: 0.1 m}, {type: bend, length: 0.4 m, radius: -10 m}, {type: drift, length: 0.2 m}]
                chamber: {type: rectangular, width: 60 mm, height: 10 mm}
                source: {type: gaussian, sigma-z: 30 um, charge: 1 nC, energy: 500 GeV}
                diagnostics: [{type: wake-rate, at: [0.05 m, 0.2 m, 0.5 m, 0.65 m], z: {from: -0.1 mm, to: 0.1 mm, points: 21}}]
                """;
        double[] found = Run.of(scratch, wide).done().column("wake-rate", "de_ds_ev_per_m");
        assertClose(Run.of(scratch, wide, "solver=csr-1d").done().column("wake-rate", "de_ds_ev_per_m"), found, 3e-3);
        assertEquals(0, peak(Arrays.copyOf(found, 21)));
    }

    @Test
    void verticalBendsTurnAnOffsetPipeWithThem() {
        String offset = BEND.replace(
                "height: 10 mm", "height: 10 mm, material: stainless-steel, beam-offset: {x: 5 mm, y: 1 mm}");
        String upright = offset.replace("1.5 m}", "1.5 m, tilt: 90 deg}")
                .replace("width: 24 mm, height: 10 mm", "width: 10 mm, height: 24 mm")
                .replace("x: 5 mm, y: 1 mm", "x: 1 mm, y: 5 mm");
        assertClose(
                wake(Run.of(scratch, offset).done()),
                wake(Run.of(scratch, upright).done()),
                1e-9);
    }

    @Test
    @Tag("slow")
    void resultsRepeatFromTheFilledCaseOnAnyThreads() {
        Run first =
                Run.of(scratch, BEND, "chamber.material=copper", "--threads=1").done();
        assertArrayEquals(
                wake(first),
                wake(Run.of(scratch, first.text("case-filled.yaml"), "--threads=3")
                        .done()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chamber={type: polygon, points: [{x: -1 cm, y: -1 cm}, {x: 2 cm, y: 1 cm}, {x: 2 cm, y: -1 cm}, {x: -1 cm, y: 2 cm}]} | crosses
            chamber={type: polygon, points: [{x: 1 cm, y: -1 cm}, {x: 2 cm, y: 1 cm}, {x: 1 cm, y: 1 cm}]} | outside
            chamber={type: polygon, points: [{x: 1 cm, y: -1 cm}, {x: 2 cm, y: 1 cm}, {x: 1 cm, y: -1 cm}]} | three
            chamber.beam-offset.y=4 mm                  | outside
            beamline.0.length=infinite                  | endless impedance
            chamber.material={conductivity: 58 S/m}     | surface impedance does not hold
            chamber.material={conductivity: 5.8e7}      | S/m
            chamber.material=coper                      | copper
            boundaries.wall=pec                         | material
            discretization=dg                           | modal
            stepper=pade                                | eigenmodes
            solver=maxwell                              | paraxial
            solver=fdtd                                 | error
            solver=lienard-wiechert                     | paraxial
            solver=csr-1d                               | paraxial
            """)
    void whatCannotBeRepresentedIsRefused(String set, String word) {
        Run run = Run.of(
                scratch,
                STRAIGHT.replace("elliptical", "rectangular")
                        .replace("100 pC", "100 pC, energy: 1 GeV, sigma-x: 0.1 mm, sigma-y: 0.1 mm"),
                set);
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(word), run.err());
    }

    @Test
    @Tag("slow")
    void maxwellDoesNotCallAnAbsorbingPipeFreeOfWakes() {
        String plain = """
                solver: {type: maxwell, modes: 1}
                beamline: [{type: drift, length: 10 mm}]
                chamber: {type: rectangular, width: 10 mm, height: 20 mm}
                source: {type: gaussian, sigma-z: 2 mm}
                discretization: {order: 3, size: 2 mm}
                diagnostics: [wake]
                """;
        Case given = Case.parse(plain)
                .withPlugin(() -> List.of(Component.of("absorber", "Reflects nothing", Absorber.class)));
        assertTrue(given.run().notices().toString().contains("no wake"));
        assertFalse(given.with("boundaries.wall", "absorber")
                .run()
                .notices()
                .toString()
                .contains("no wake"));
    }

    public static final class Absorber implements ReflectingWall {
        @Override
        public double reflection() {
            return 0;
        }
    }
}

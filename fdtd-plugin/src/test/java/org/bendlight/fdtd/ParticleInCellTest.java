package org.bendlight.fdtd;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.last;
import static org.bendlight.harness.Curves.peak;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bunch on the grid, against retarded fields, tracking, and the laws that it must keep. */
class ParticleInCellTest {

    private static final String DRIFT = "beamline=[{type: drift, length: 20 mm}]";
    private static final String RIGID = "source.particles=";

    @TempDir
    Path scratch;

    private Run run(int dimensions, String... options) {
        return Run.of(
                        scratch,
                        Cases.PARTICLE_BEND,
                        Stream.concat(
                                        Stream.of(
                                                "dimensions=" + dimensions,
                                                "source.charge=1 nC" + (dimensions == 2 ? "/m" : "")),
                                        Stream.of(options))
                                .toArray(String[]::new))
                .done();
    }

    private static double[] es(Run run) {
        return run.column("field-line", "es_v_per_m");
    }

    private static String[] with(String[] options, String... more) {
        return Stream.concat(Stream.of(options), Stream.of(more)).toArray(String[]::new);
    }

    @ParameterizedTest
    @MethodSource("org.bendlight.fdtd.FieldSchemeTest#narrowSchemes")
    @Tag("slow")
    void gaussLawHoldsToRoundOffWithEveryStepperButPlainAdi(String stepper, int dimensions) {
        double residual = run(dimensions, "stepper=" + stepper, "beamline.0.length=5 mm", "diagnostics=[divergence]")
                .headline("gauss_residual");
        assertTrue(stepper.equals("adi") ? residual > 1e-6 : residual < 1e-11, "residual " + residual);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: villasenor-buneman, order: 1}",
                "{type: zigzag, order: 3}",
                "{type: esirkepov, order: 3, filter: 2}"
            })
    void everyDepositionKeepsGaussLawAndGivesTheField(String deposition) {
        Run run = run(
                2,
                "deposition=" + deposition,
                "diagnostics=[divergence, {type: field-line, at: 20 mm, z: {from: -3 mm, to: 3 mm, points: 31}}]",
                "source.particles=20000");
        assertTrue(run.headline("gauss_residual") < 1e-10, run.out());
        assertClose(es(run(2, "source.particles=20000")), es(run), 0.05);
    }

    /** Boris's correction keeps the charge, but leaves currents that the beam does not have. They fall with the square of the cell. */
    @Tag("slow")
    @Test
    void directDepositionKeepsGaussLawAndConvergesToTheField() {
        assertTrue(run(2, "deposition=direct", "diagnostics=[divergence]").headline("gauss_residual") < 1e-10);
        ToDoubleFunction<String> error = cell -> {
            double[] direct = es(run(2, RIGID, "discretization.cell=" + cell, "deposition=direct"));
            double[] conserving = es(run(2, RIGID, "discretization.cell=" + cell));
            return peak(IntStream.range(0, direct.length)
                    .mapToDouble(i -> direct[i] - conserving[i])
                    .toArray());
        };
        assertEquals(
                4,
                error.applyAsDouble("{z: 0.14 mm, x: 0.3 mm}") / error.applyAsDouble("{z: 0.07 mm, x: 0.15 mm}"),
                0.6);
    }

    @Test
    void marderCorrectionLowersTheResidualOfDirectDeposition() {
        ToDoubleFunction<String> residual =
                method -> run(2, "deposition={type: direct, correction: " + method + "}", "diagnostics=[divergence]")
                        .headline("gauss_residual");
        assertTrue(residual.applyAsDouble("langdon-marder") < residual.applyAsDouble("none"));
    }

    /** The transverse field is γ times the longitudinal one, or more. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2; {type: rectangular, width: 24 mm}; sine-transform",
                "2; {type: rectangular, width: 24 mm}; multigrid",
                "2; free-space; green-function",
                "3; {type: plates, gap: 8 mm}; sine-transform"
            })
    void driftingBunchHasItsBoostedFieldAndLeavesNoneBehind(int dimensions, String chamber, String poisson) {
        String[] common = {
            DRIFT,
            RIGID,
            "chamber=" + chamber,
            "source.energy=20 MeV",
            "diagnostics.0.z={from: -12 mm, to: 3 mm, points: 31}"
        };
        assertClose(
                es(run(dimensions, with(common, "solver=lienard-wiechert", "discretization="))),
                es(run(dimensions, with(common, "initial-field=" + poisson))),
                dimensions == 2 ? 0.02 : 0.05);
    }

    /** What is left of a sheet's own field gives px = q·E·s/(γ²·pc). Over a Gaussian, E has the rms of Q·λ/(2√3·ε0). */
    @ParameterizedTest
    @ValueSource(strings = {"te-tm-explicit", "te-tm-implicit"})
    @Tag("slow")
    void driftingBunchFeelsOnlyTheForceThatIsLeftOfOneOverGammaSquared(String stepper) {
        Run run = run(
                2,
                DRIFT,
                "stepper=" + stepper,
                "source.particles=40000",
                "source.energy=50 MeV",
                "diagnostics=[statistics]");
        double gamma = 50e6 / Species.ELECTRON.restEnergy();
        double field = 1e-9
                * 4
                * Math.PI
                * Constants.COULOMB
                / (2 * Math.sqrt(3))
                / (Math.sqrt(2 * Math.PI * Math.sqrt(3)) * 0.7e-3);
        double[] px = run.column("statistics", "rms_px");
        assertEquals(1, (last(px) - px[0]) / (field * 0.02 / (gamma * gamma * 50e6)), 0.08);
    }

    @Tag("slow")
    @Test
    void yeeShowsTheCherenkovRadiationThatTeTmAvoids() {
        String[] common = {
            "beamline=[{type: drift, length: 0.5 m}]",
            RIGID,
            "diagnostics.0.at=0.5 m",
            "diagnostics.0.z={from: -12 mm, to: -4 mm, points: 41}"
        };
        Run yee = run(2, with(common, "stepper={type: yee, courant: 0.5}"));
        Run teTm = run(2, common);
        assertTrue(peak(es(yee)) > 100 * peak(es(teTm)), peak(es(yee)) + " and " + peak(es(teTm)));
        assertTrue(yee.err().contains("Cherenkov") && !teTm.err().contains("Cherenkov"), yee.err());
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("org.bendlight.fdtd.FieldSchemeTest#narrowSteppers")
    void windowChangesNothing(String stepper) {
        assertClose(
                es(run(2, "stepper=" + stepper, "solver={type: fdtd, window: false}")),
                es(run(2, "stepper=" + stepper)),
                1e-4);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2; {type: rectangular, width: 60 mm}; 0.3",
                "2; free-space; -0.3",
                "3; {type: plates, gap: 8 mm}; -0.3"
            })
    void rigidBunchHasTheRetardedField(int dimensions, String chamber, double radius) {
        String[] common = {
            RIGID,
            "chamber=" + chamber,
            "beamline.0.radius=" + radius + " m",
            "discretization.cell={z: 0.1 mm, x: 0.25 mm, y: 0.4 mm}"
        };
        Run exact = run(dimensions, with(common, "solver=lienard-wiechert", "discretization="));
        Run grid = run(dimensions, common);
        assertClose(es(exact), es(grid), 0.03);
        assertClose(exact.column("field-line", "ex_v_per_m"), grid.column("field-line", "ex_v_per_m"), 0.03);
    }

    @Tag("slow")
    @Test
    void wakeOfAStepInTheWallIsThatOfTheMaxwellSolver() {
        String[] common = {
            RIGID,
            DRIFT,
            "source.energy=5 GeV",
            "source.sigma-x=",
            "source.sigma-z=1 mm",
            "discretization.cell={z: 0.1 mm, x: 0.1 mm, y: 0.4 mm}",
            "diagnostics=[wake]",
            "chamber={type: profile, height: 8 mm, lower: [{s: 0 m, x: -5 mm}], upper: [{s: 2 mm, x: 5 mm}, {s: 10 mm, x: 2 mm}, {s: 12 mm, x: 4 mm}]}"
        };
        assertClose(
                run(3, with(common, "solver=maxwell", "discretization=")).column("wake", "wake_v_per_pc"),
                run(3, common).column("wake", "wake_v_per_pc"),
                0.03);
    }

    @Tag("slow")
    @Test
    void particlesFollowTheOpticsOfTheTracker() {
        String[] common = {
            "source={type: gaussian, particles: 3000, charge: 1 fC, energy: 100 MeV, energy-spread: 1 MeV, sigma-z: 0.5 mm, twiss-x: {emittance: 100 um, beta: 0.3 m}, sigma-y: 0.5 mm}",
            "beamline=[{type: bend, length: 15 mm, radius: -0.1 m, e1: -0.2 rad, e2: 0.1 rad}, {type: quadrupole, length: 10 mm, k1: 1000 /m^2}, {type: drift, length: 4 mm}]",
            "diagnostics=[statistics]"
        };
        Run grid = run(3, common);
        Run tracked = run(3, with(common, "solver=csr-1d", "discretization="));
        for (String column : List.of("rms_x_m", "rms_y_m", "rms_px", "rms_py", "rms_z_m", "emittance_x_m")) {
            assertEquals(
                    1,
                    last(grid.column("statistics", column)) / last(tracked.column("statistics", column)),
                    0.01,
                    column);
        }
    }

    @Test
    void particlesThatHitAWallAreCountedAndLeaveNoCharge() {
        Run run = run(
                2,
                DRIFT,
                "chamber={type: profile, height: 1 m, lower: [{s: 0 m, x: -6 mm}], upper: [{s: 2 mm, x: 6 mm}, {s: 10 mm, x: 0.7 mm}, {s: 11 mm, x: 0.7 mm}, {s: 12 mm, x: 6 mm}]}",
                "diagnostics=[statistics, divergence]");
        assertEquals(0.1587 * 6000, run.headline("lost_particles"), 60);
        assertEquals(6000 - run.headline("lost_particles"), last(run.column("statistics", "particles")));
        assertTrue(run.headline("gauss_residual") < 1e-3, run.out());
    }

    /** The grids are large enough for several threads, and the runs are long enough to sort the particles. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2; discretization.cell.x=0.07 mm; initial-field={type: multigrid, extrapolation: quadratic}",
                "2; chamber=free-space; deposition={type: direct, filter: 1}",
                "3; stepper=yee; initial-field=multigrid"
            })
    void resultsDoNotDependOnThreads(int dimensions, String setting, String method) {
        IntFunction<List<String>> tables = threads -> {
            Run run = run(
                    dimensions,
                    setting,
                    method,
                    "--threads=" + threads,
                    "source.particles=20000",
                    "beamline.0.length=2 mm",
                    "diagnostics=[{type: statistics, every: 30}, {type: divergence, every: 30}]");
            return List.of(run.text("statistics.csv"), run.text("divergence.csv"));
        };
        assertEquals(tables.apply(1), tables.apply(5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "source.sigma-x=5 mm; 2; touches a wall",
                "discretization.cell.z=1 mm; 2; cell.z below",
                "discretization.cell.z=0.5 mm; 0; cell.z below",
                "initial-field=green-function; 2; sine-transform",
                "source.charge=; 2; charge",
                "steps=5; 2; end of the beamline"
            })
    void bunchThatDoesNotSuitTheGridGetsTheCure(String option, int code, String message) {
        Run run = Run.of(scratch, Cases.PARTICLE_BEND, option);
        assertEquals(code, run.code(), run.err());
        assertTrue(run.err().contains(message), run.err());
    }
}

package org.bendlight.lw.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Species;
import org.bendlight.embed.Case;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The solver {@code tracking} with cavities, wakes and effects, against theory. */
class MachineTest {
    private static final String CASE = """
            solver: tracking
            effects: []
            beamline: [{type: drift, length: 1 m}]
            chamber: free-space
            source: {type: gaussian, particles: 20000, charge: 100 pC, energy: 100 MeV, sigma-z: 0.2 mm, twiss-x: {emittance: 1 um, beta: 5 m, alpha: 1}, twiss-y: {emittance: 2 um, beta: 9 m}}
            diagnostics: [{type: statistics, at: 0 m}]
            """;
    private static final String CAVITY =
            "{type: cavity, length: 3 m, voltage: 60 MV, frequency: 2856 MHz, phase: -20 deg}";
    private static final String BEND = "{type: bend, length: 0.4 m, radius: 4 m%s}";

    @TempDir
    Path scratch;

    private Run run(String beamline, String... options) {
        return Run.of(
                scratch,
                CASE,
                Stream.concat(Stream.of("beamline=[" + beamline + "]", "diagnostics=[statistics]"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static double end(Run run, String column) {
        return Curves.last(run.done().column("statistics", column));
    }

    private static void assertRefused(Run run, String... words) {
        assertTrue(run.code() == 2 && Stream.of(words).allMatch(run.err()::contains), run.err());
    }

    /** W = 2 V/pC, and a dipole wake that rises by 1 V/pC/mm in each millimetre. */
    private String table(double reach) throws IOException {
        return Files.writeString(
                        scratch.resolve("wake.sdds"), """
                SDDS1
                &column name=t, units=s, type=double &end
                &column name=W, units=V/C, type=double &end
                &column name=Wx, units=V/C/m, type=double &end
                &data mode=ascii &end
                2
                0 2e12 0
                %s 2e12 %s
                """.formatted(reach / Constants.SPEED_OF_LIGHT, 1e18 * reach))
                .toString();
    }

    @Test
    void linacGainsItsVoltageAndKeepsTheNormalisedEmittance() {
        Run run = run(CAVITY + ", " + CAVITY);
        double k = 2 * Math.PI * 2856e6 / Constants.SPEED_OF_LIGHT * 2e-4;
        double gain = 120e6 * Math.cos(Math.toRadians(20)) * Math.exp(-k * k / 2);
        assertEquals(gain, end(run, "mean_energy_change_ev"), 100);
        assertEquals(100e6 + gain, end(run, "reference_energy_ev"), 100);
        assertEquals(100e6 + gain / 2, run.column("statistics", "mean_energy_ev")[50], 100);
        assertEquals(1, end(run, "rms_energy_ev") / (120e6 * Math.sin(Math.toRadians(20)) * k), 2e-3);
        assertEquals(2e-6, end(run, "emittance_y_m"), 1e-10);
    }

    @Test
    void bendGivenByItsFieldTakesTheEnergyThatReachesIt() {
        Run run = run(
                        CAVITY.replace("-20", "0") + ", {type: bend, length: 0.5 m, field: 0.4 T}",
                        "diagnostics=[optics]")
                .done();
        assertEquals(
                Math.sin(0.5 * 0.4 * Constants.SPEED_OF_LIGHT / Species.ELECTRON.momentum(160e6)),
                Curves.last(run.column("optics", "dispersion_px")),
                1e-6);
    }

    @Test
    void opticsGivesTheMatrixAndTwissFunctionsOfTheory() {
        Run run = run(
                        "{type: drift, length: 2 m}, " + BEND.formatted(""),
                        "diagnostics=[{type: optics, at: [2 m, 2.4 m]}]")
                .done();
        assertEquals(5 - 2 * 2 + 4 * 2 / 5.0, run.column("optics", "beta_x_m")[0], 1e-6);
        assertEquals(-2.4 / 9, run.column("optics", "alpha_y")[1], 1e-6);
        assertEquals(4 * (1 - Math.cos(0.1)), run.column("optics", "dispersion_x_m")[1], 1e-8);
        assertEquals(-Math.sin(0.1) / 4, run.column("optics", "r21_per_m")[1], 1e-8);
        assertEquals(
                4 * (Math.sin(0.1) - 0.1) + 2.4 * Math.pow(Species.ELECTRON.restEnergy() / 100e6, 2),
                run.column("optics", "r56_m")[1],
                1e-8);
    }

    @Test
    void wakeTablesGiveHalfOfTheirStepAndKickTheOffsetTail() throws IOException {
        String tables =
                "wake-z: {file: '%s', factor: 3}, wake-x: {file: '%1$s', column: Wx}, dx: -1 mm".formatted(table(0.01));
        Run thin = run("{type: wake, " + tables + "}");
        assertEquals(-300, end(thin, "mean_energy_change_ev"), 0.1);
        assertEquals(600 / Math.sqrt(12), end(thin, "rms_energy_ev"), 0.1);
        assertEquals(1, end(thin, "mean_px") / (100e-12 * 1e18 * 1e-3 * 2e-4 / Math.sqrt(Math.PI) / 100e6), 3e-3);
        Run cells = run(
                "{type: cavity, length: 2 m, voltage: 0 V, frequency: 1 GHz, cell-length: 0.5 m, " + tables + "}",
                "diagnostics=[statistics, wake]");
        assertEquals(-1200, end(cells, "mean_energy_change_ev"), 0.5);
        assertEquals(12, cells.headline("loss_factor_v_per_pc"), 0.01);
    }

    @Test
    void bunchThatOutgrowsATableStopsTheRunAndKeepsTheRows() throws IOException {
        String line = "{type: drift, length: 2 m}, {type: wake, wake-z: {file: '" + table(3e-4)
                + "'}}, {type: drift, length: 2 m}";
        Run run = run(line);
        assertTrue(
                run.code() == 1 && run.err().contains("At s = 2 m") && run.err().contains("wake.sdds"), run.err());
        assertEquals(1.96, Curves.last(run.column("statistics", "s_m")), 1e-9);
        assertTrue(run(line, "beamline.1.long-bunch=allow").done().err().contains("counts as zero"));
    }

    @Test
    void badInputIsRefusedWithItsLine() {
        assertRefused(
                Run.of(
                        scratch,
                        CASE.replace("{type: drift, length: 1 m}", "{type: wake, wake-z: {file: absent.sdds}}")),
                "line 3",
                "absent.sdds");
        assertRefused(
                Run.of(scratch, CASE.replace("{type: drift, length: 1 m}", CAVITY.replace("60 MV", "-200 MV"))),
                "line 3",
                "stops it");
        assertRefused(Run.of(scratch, CASE.replace("[]", "[csr-1d, {type: csr-1d, from: 0.5 m}]")), "line 2", "twice");
        assertRefused(Run.of(scratch, CASE, "solver=csr-1d"), "takes no effects", "tracking");
        assertRefused(
                run(
                        CAVITY,
                        "solver=paraxial",
                        "effects=",
                        "diagnostics=[wake]",
                        "chamber={type: rectangular, width: 40 mm, height: 20 mm}"),
                "a cavity",
                "tracking");
    }

    @Test
    void csrIsTheSameInAnyPlaneAndOnAdjoiningStretches() {
        String[] round = {
            "effects=[csr-1d]",
            "source.twiss-x={emittance: 1 nm, beta: 1 m}",
            "source.twiss-y={emittance: 1 nm, beta: 1 m}",
            "chamber={type: rectangular, width: 12 mm, height: 12 mm}"
        };
        String line = BEND + ", {type: drift, length: 0.6 m}";
        Run flat = run(line.formatted(""), round);
        Run upright = run(line.formatted(", tilt: 90 deg"), round);
        Run turned = run("{type: rotation, angle: -90 deg}, " + line.formatted(""), round);
        Run halves = run(
                line.formatted(""),
                Stream.concat(
                                Stream.of(round),
                                Stream.of("effects=[{type: csr-1d, to: 0.3 m}, {type: csr-1d, from: 0.3 m}]"))
                        .toArray(String[]::new));
        for (Run other : List.of(upright, turned, halves)) {
            assertEquals(1, end(other, "mean_energy_change_ev") / end(flat, "mean_energy_change_ev"), 1e-4);
        }
        assertEquals(1, end(upright, "mean_y_m") / end(flat, "mean_x_m"), 1e-3);
        assertTrue(run(line.formatted(", tilt: 90 deg"), "effects=[csr-1d]", "chamber={type: plates, gap: 5 cm}")
                .done()
                .err()
                .contains("No walls are parallel"));
    }

    /** The rate is (1/π) Re ∫ Z′·λ(k)·exp(ikz) dk, with exp(ξ²)·E₁(ξ²) as the integral of exp(−t)/(t + ξ²). */
    @Test
    void spaceChargeHasTheImpedanceOfARoundGaussianSlice() {
        double gamma = 100e6 / Species.ELECTRON.restEnergy();
        Run run = run(
                        "{type: drift, length: 1 mm}",
                        "effects=[space-charge]",
                        "source={type: gaussian, particles: 20000, charge: 10 pC, energy: 100 MeV, sigma-z: 10 um, sigma-x: 1 mm, sigma-y: 1 mm}",
                        "diagnostics=[{type: wake-rate, at: 1 mm, z: 10 um}]")
                .done();
        double expected = IntStream.range(0, 400)
                        .mapToDouble(n -> (n + 0.5) * 0.02)
                        .map(u -> {
                            double xi2 = Math.pow(u * 1e-3 / (1e-5 * gamma), 2);
                            double mean = IntStream.range(0, 2000)
                                    .mapToDouble(n -> Math.exp(-20 + 0.012 * n))
                                    .map(t -> 0.012 * t * Math.exp(-t) / (t + xi2))
                                    .sum();
                            return 0.02 * u * mean * Math.exp(-u * u / 2) * Math.sin(u);
                        })
                        .sum()
                * 10e-12
                * Constants.COULOMB
                / (Math.PI * gamma * gamma * 1e-10);
        assertEquals(1, run.column("wake-rate", "de_ds_ev_per_m")[0] / expected, 3e-3);
    }

    /** Sands: U = 88.46 keV·E⁴/ρ in a turn, with E in GeV, and σ² = 1.44e-27 m²·γ⁵·θ/ρ² relative to the energy. */
    @Test
    void incoherentRadiationHasSandsLossAndSpreadOnAnyThreads() {
        String[] options = {"effects=[incoherent-radiation]", "source.energy=6 GeV", "--threads=1"};
        Run run = run("{type: bend, length: 1 m, radius: -10 m}", options);
        assertEquals(1, -end(run, "mean_energy_change_ev") / (88.46e3 * 1296 / 10 * 0.1 / (2 * Math.PI)), 0.02);
        assertEquals(
                1,
                end(run, "rms_energy_ev") / (6e9 * Math.sqrt(1.44e-27 * Math.pow(6e9 / 511e3, 5) * 0.1 / 100)),
                0.02);
        options[2] = "--threads=2";
        assertEquals(
                run.text("statistics.csv"),
                run("{type: bend, length: 1 m, radius: -10 m}", options).text("statistics.csv"));
        Run wiggler = run(
                "{type: wiggler, length: 1 m, period: 0.1 m, radius: 10 m}",
                "effects=[{type: incoherent-radiation, excitation: false}, csr-1d]",
                "source.energy=6 GeV");
        assertEquals(0.5, -end(wiggler, "mean_energy_change_ev") / (88.46e3 * 1296 / 10 * 0.1 / (2 * Math.PI)), 1e-3);
        assertTrue(wiggler.err().contains("leaves out the CSR of wigglers"), wiggler.err());
    }

    @Test
    void filtersAndAperturesTakeTheirShareOfAGaussian() {
        String[] round = {
            "source={type: gaussian, particles: 20000, charge: 1 pC, energy: 100 MeV, sigma-z: 1 mm, sigma-x: 1 mm, sigma-y: 1 mm}"
        };
        assertEquals(
                20000 * (1 - Math.exp(-2)),
                end(
                        run("{type: aperture, shape: elliptical, half-width: 2 mm, half-height: 2 mm}", round),
                        "particles"),
                30);
        assertEquals(
                20000 * 0.8413, end(run("{type: aperture, half-height: 1 mm, open: minus-y}", round), "particles"), 30);
        assertEquals(
                20000 * 0.6827,
                end(run("{type: scatter, dp: 1e-3}, {type: momentum-filter, limit: 1e-3}", round), "particles"),
                200);
        assertEquals(
                17000,
                end(
                        run("{type: scatter, dp: 1e-3}, {type: momentum-filter, lowest: 0.1, highest: 0.05}", round),
                        "particles"));
    }

    @Tag("slow")
    @Test
    void lastSurvivorHasNextToNoFieldOnItself() {
        String bend = BEND.formatted("");
        String[] options = {"effects=[csr-1d, space-charge]", "source.energy-spread=1 eV"};
        double whole = end(run(bend, options), "mean_energy_change_ev");
        Run run = run(bend + ", {type: momentum-filter, lowest: 1}, " + bend, options);
        double[] energy = run.done().column("statistics", "mean_energy_ev");
        assertEquals(1, end(run, "particles"));
        assertEquals(energy[50], energy[100], 1e-2 * Math.abs(whole));
    }

    /** An element as a plugin of release 0.1 wrote it. */
    public static final class Foreign implements Plugin, BeamlineEntry, Element {
        @Override
        public List<Component> components() {
            return List.of(Component.of("foreign", "An element without a map", Foreign.class));
        }

        @Override
        public List<Element> elements() {
            return List.of(this);
        }

        @Override
        public double length() {
            return 0.2;
        }
    }

    @Test
    void elementWithoutAMapIsNeverTakenForADrift() {
        Case foreign = Case.parse(CASE)
                .withPlugin(new Foreign())
                .with("beamline", "[foreign]")
                .with("effects", "");

        for (Case refused : List.of(foreign, foreign.with("solver", "csr-1d"))) {
            assertTrue(assertThrows(IllegalArgumentException.class, refused::run)
                    .getMessage()
                    .contains("Foreign"));
        }
        Case rigid = foreign.with("solver", "paraxial")
                .with("chamber", "{type: rectangular, width: 20 mm, height: 10 mm}")
                .with("diagnostics", "[{type: impedance, k: 2 /mm}]");
        assertTrue(rigid.run().notices().stream()
                .anyMatch(notice -> notice.warning() && notice.message().contains("Foreign")));
    }

    @Test
    void exampleCompressesTwiceWithinItsTolerance() {
        Run run = Run.of(
                        scratch,
                        Run.example("two-compressors")
                                .replace(
                                        "s-band-wake",
                                        Run.ROOT.resolve("examples/s-band-wake").toString()),
                        "source.particles=10000",
                        "tolerance=0.03")
                .done();
        assertEquals(150e6 + 650e6 * Math.cos(Math.toRadians(27)) - 12e6, end(run, "mean_energy_ev"), 2e6);
        assertTrue(end(run, "rms_z_m") < 6e-5 && end(run, "emittance_y_error") > 0);
    }
}

package org.bendlight.lw.tracking;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Particles through the optics, and under their own CSR. */
class TrackingTest {
    @TempDir
    Path scratch;

    private Run zeuthen(String... options) {
        return Run.of(
                        scratch,
                        Run.example("zeuthen-chicane"),
                        Stream.concat(Stream.of("source.particles=20000"), Stream.of(options))
                                .toArray(String[]::new))
                .done();
    }

    private static double end(Run run, String column) {
        return last(run.column("statistics", column));
    }

    @Test
    void chicaneWithoutCsrReturnsItsEmittance() {
        Run run = zeuthen("solver.csr=false");
        assertEquals(1e-6, run.column("statistics", "emittance_x_m")[0], 1e-15);
        assertEquals(1e-6, end(run, "emittance_x_m"), 1e-9);
        assertEquals(0, end(run, "mean_energy_change_ev"));
        assertEquals(25e-3, run.headline("r56_m"), 1e-5);
        assertEquals(-37.5e-3, run.headline("t566_m"), 1e-4);
    }

    /** Ocelot gives −2.215 MeV, 1.618 µm and 20.4 µm; the documentation of ImpactX quotes 1.57 µm. */
    @Test
    void chicaneWithCsrLiesAmongOtherCodesOnAnyNumberOfThreads() {
        Run run = zeuthen("--threads=2", "tolerance=0.03");
        assertEquals(-2.225e6, end(run, "mean_energy_change_ev"), 0.125e6);
        assertEquals(1.6e-6, end(run, "emittance_x_m"), 0.08e-6);
        assertEquals(20.4e-6, end(run, "rms_z_m"), 0.5e-6);
        assertTrue(end(run, "emittance_x_error") > 0);
        assertTrue(run.text("report.html").contains("longitudinal phase space"));
        assertEquals(
                run.text("statistics.csv"),
                zeuthen("--threads=1", "tolerance=0.03").text("statistics.csv"));
    }

    @Test
    void splitElementsGiveTheSameBeam() {
        String whole =
                "beamline=[{type: bend, length: 0.5 m, radius: 5 m, e1: 2 deg, e2: 3 deg}, {type: drift, length: 1 m}]";
        String split =
                "beamline=[{type: bend, length: 0.13 m, radius: 5 m, e1: 2 deg}, {type: bend, length: 0.37 m, radius: 5 m, e2: 3 deg}, {type: drift, length: 0.77 m}, {type: drift, length: 0.23 m}]";
        assertClose(
                zeuthen(whole).column("statistics", "emittance_x_m"),
                zeuthen(split).column("statistics", "emittance_x_m"),
                1e-9);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"gaussian, sigma-z: 50 um", "flat-top, length: 150 um, edge: 20 um"})
    void stiffParticlesFeelTheWakeOfTheRigidBunch(String shape) {
        List<String> common = List.of(
                "beamline=[{type: bend, length: 0.4 m, radius: 5 m}, {type: drift, length: 0.5 m}]",
                "chamber={type: plates, gap: 10 mm}",
                "source={type: " + shape + ", charge: 1 pC, energy: 10 GeV}");
        Run rigid = zeuthen(
                Stream.concat(common.stream(), Stream.of("diagnostics=[wake]")).toArray(String[]::new));
        Run tracked = zeuthen(
                Stream.concat(common.stream(), Stream.of("source.particles=50000", "diagnostics=[wake, statistics]"))
                        .toArray(String[]::new));
        assertClose(rigid.column("wake", "wake_v_per_pc"), tracked.column("wake", "wake_v_per_pc"), 5e-3);
        assertEquals(1, end(tracked, "mean_energy_change_ev") / rigid.headline("mean_energy_change_ev"), 3e-3);
        assertEquals(1, end(tracked, "rms_energy_ev") / rigid.headline("rms_energy_change_ev"), 3e-3);
    }

    private Run coldBeam(String beamline, String... options) {
        return zeuthen(Stream.concat(
                        Stream.of(
                                "solver.csr=false",
                                "beamline=" + beamline,
                                "source={type: gaussian, particles: 4000, charge: 1 nC, energy: 5 GeV, sigma-z: 1 nm, sigma-x: 0.1 mm, sigma-y: 0.2 mm}"),
                        Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void quadrupoleHasItsMatrixAndItsSecondOrderPath() {
        Run run = coldBeam("[{type: quadrupole, length: 0.5 m, k1: 4 /m^2}]");
        assertEquals(1e-4 * Math.cos(1), end(run, "rms_x_m"), 1e-13);
        assertEquals(2e-4 * Math.cosh(1), end(run, "rms_y_m"), 1e-13);
        assertEquals(-1e-8 * (0.5 - Math.sin(2) / 4) - 4e-8 * (Math.sinh(2) / 4 - 0.5), end(run, "mean_z_m"), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void rectangularMagnetFocusesInYAlone(double sign) {
        Run run = coldBeam("[{type: bend, length: 0.4 m, angle: %s rad, e1: %s rad, e2: %2$s rad}]"
                .formatted(0.4 * sign, 0.2 * sign));
        assertEquals(1e-4, end(run, "rms_x_m"), 1e-8);
        assertEquals(0, end(run, "rms_px"), 1e-7);
        assertEquals(2e-4 * Math.tan(0.2) * (2 - 0.4 * Math.tan(0.2)), end(run, "rms_py"), 1e-8);
    }

    /** Brown's T133 and T233 of a sector magnet: each hard edge shifts a particle by ±y²/2ρ. */
    @Test
    void hardEdgesCoupleHeightIntoX() {
        Run run = coldBeam("[{type: bend, length: 0.5 m, radius: 1 m}]", "source.sigma-x=0 m");
        assertEquals(4e-8 / 2 * (Math.cos(0.5) - 1), end(run, "mean_x_m"), 1e-13);
        assertEquals(-4e-8 / 2 * Math.sin(0.5), end(run, "mean_px"), 1e-13);
    }

    @Test
    void lostParticlesAreCountedAndTheRestGoOn() {
        Run some = coldBeam("[{type: drift, length: 1 m}]", "chamber={type: plates, gap: 0.4 mm}");
        assertEquals(0.3173 * 4000, some.headline("lost_particles"), 10);
        assertTrue(some.err().contains("were lost"), some.err());
        Run all = Run.of(
                scratch,
                Run.example("zeuthen-chicane"),
                "source.particles=2000",
                "chamber={type: plates, gap: 1 mm}",
                "beamline.1={type: quadrupole, length: 0.5 m, k1: 900 /m^2}");
        assertEquals(1, all.code());
        assertTrue(all.err().contains("All 2000 particles were lost by s = 0."), all.err());
        assertEquals(2000, all.column("statistics", "particles")[0]);
    }

    @Test
    void randomStartIsSeededAndHasTheMomentsOnAverage() {
        Function<Integer, Double> length =
                seed -> zeuthen("solver.csr=false", "source.start=random", "source.seed=" + seed)
                        .column("statistics", "rms_z_m")[0];
        assertEquals(length.apply(1), length.apply(1));
        assertNotEquals(length.apply(1), length.apply(2));
        assertEquals(2e-4, length.apply(2), 4e-6);
    }
}

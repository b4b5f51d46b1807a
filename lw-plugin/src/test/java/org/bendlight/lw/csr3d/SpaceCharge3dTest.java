package org.bendlight.lw.csr3d;

import static org.bendlight.harness.Curves.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The effect csr-3d on a straight path, where the field of a Gaussian is known. The charge is too low to change the bunch's shape. */
class SpaceCharge3dTest {
    private static final double CHARGE = 1e-15;
    private static final double REST = Species.ELECTRON.restEnergy();
    private static final double GAMMA = 1e7 / REST;

    private static final String DRIFT = """
            solver: tracking
            effects: [csr-3d]
            beamline: [{type: drift, length: 1 m}]
            chamber: free-space
            source: {type: gaussian, particles: 32768, charge: 1e-15 C, energy: 10 MeV, sigma-z: 0.1 mm, sigma-x: 1 mm, sigma-y: 1 mm}
            diagnostics: [{type: statistics, at: [0 m, 1 m]}]
            """;

    @TempDir
    Path scratch;

    private static double end(Run run, String column) {
        return last(run.done().column("statistics", column));
    }

    private static void assertRatio(double expected, double found, double share) {
        assertEquals(1, found / expected, share);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "electron, 20, 1e-3, 1e-3, 1e-4",
        "electron, 20, 2e-3, 2e-4, 1e-3",
        "electron, 20, 2e-4, 2e-3, 1e-3",
        "electron, 20, 2e-3, 2e-5, 1e-3",
        "positron, 5, 2e-3, 1e-3, 5e-5",
        "electron, 2000, 5e-5, 2e-5, 2e-5",
        "proton, 1.2, 1e-3, 2e-3, 3e-3"
    })
    void allThreeForcesAreThoseOfTheBoostedGaussian(String name, double gamma, double x, double y, double z) {
        double rest = Species.valueOf(name.toUpperCase(Locale.ROOT)).restEnergy();
        Run run = Run.of(
                scratch,
                DRIFT,
                "source.species=" + name,
                "source.energy=" + gamma * rest + " eV",
                "source.sigma-x=" + x + " m",
                "source.sigma-y=" + y + " m",
                "source.sigma-z=" + z + " m");
        BoostedGaussian bunch = new BoostedGaussian(CHARGE, gamma, x, y, z);
        double rigidity = rest * (gamma - 1 / gamma);
        assertRatio(bunch.rmsForce(0) / rigidity, end(run, "rms_px"), 0.01);
        assertRatio(bunch.rmsForce(1) / rigidity, end(run, "rms_py"), 0.01);
        assertRatio(bunch.rmsForce(2), end(run, "rms_energy_ev"), 0.01);
        assertRatio(bunch.virial(1) / gamma / rigidity, Math.pow(end(run, "rms_y_m"), 2) - y * y, 0.01);
        assertEquals(0, end(run, "mean_py") / end(run, "rms_py"), 1e-3);
    }

    private static BoostedGaussian atEnd(Run run) {
        return new BoostedGaussian(CHARGE, GAMMA, end(run, "rms_x_m"), end(run, "rms_y_m"), end(run, "rms_z_m"));
    }

    /** One plane goes through a focus. What the field loses, the particles gain: the sizes change so slowly that nothing is radiated. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {16, -16})
    void quadrupolesTradeKineticEnergyForThatOfTheField(double strength) {
        Run run = Run.of(
                scratch,
                DRIFT,
                "beamline=[{type: quadrupole, length: 0.2 m, k1: " + strength + " /m^2}, {type: drift, length: 0.8 m}]",
                "source.sigma-x=0.5 mm",
                "source.sigma-y=0.5 mm");
        double before = new BoostedGaussian(CHARGE, GAMMA, 5e-4, 5e-4, 1e-4).fieldEnergy();
        double gain = atEnd(run).fieldEnergy() - before;
        assertTrue(gain < -0.2 * before);
        assertRatio(-gain, end(run, "mean_energy_change_ev"), 0.03);
    }

    /** The tail overtakes the head after 15 m. */
    @Tag("slow")
    @Test
    void anOverCompressedBunchHasTheFieldOfItsNewLength() {
        Run run = Run.of(
                scratch,
                DRIFT,
                "source.chirp=-25 /m",
                "source.energy-spread=5 keV",
                "beamline.0.length=23 m",
                "diagnostics=[{type: statistics, at: 23 m}, {type: wake-rate, at: 23 m, z: {from: -0.15 mm, to: 0.15 mm, points: 7}}]");
        BoostedGaussian bunch = atEnd(run);
        assertEquals(5.5e-5, bunch.length(), 5e-6);
        Curves.assertClose(
                Arrays.stream(run.column("wake-rate", "z_m"))
                        .map(z -> bunch.sliceForce(z / bunch.length()))
                        .toArray(),
                run.column("wake-rate", "de_ds_ev_per_m"),
                0.02);
    }

    @Tag("slow")
    @Test
    void aStrongOverCompressionEarnsAWarning() {
        String err = Run.of(
                        scratch,
                        DRIFT,
                        "source.chirp=-500 /m",
                        "source.energy-spread=1 keV",
                        "source.particles=4000",
                        "beamline.0.length=1.5 m")
                .done()
                .err();
        assertTrue(err.contains("over-compressed"), err);
    }

    /** The images of a line charge at the height y give the field (π/g)·tan(πy/g) for λ = 4πε₀, and the magnetic force leaves 1/γ² of that. */
    @Test
    void platesDrawALongBunchThatIsOffTheirMiddle() {
        Run run = Run.of(
                scratch,
                DRIFT.replace("[{type: drift", "[{type: offset, dy: -2 mm}, {type: drift"),
                "effects=[{type: csr-3d, from: 0.1 m}]",
                "chamber={type: plates, gap: 20 mm}",
                "source.sigma-z=10 mm",
                "source.sigma-x=0.2 mm",
                "source.sigma-y=0.2 mm");
        double density = CHARGE / (2 * Math.sqrt(Math.PI) * 0.01);
        double force = Constants.COULOMB * density * Math.PI / 0.02 * Math.tan(-Math.PI / 10) / (GAMMA * GAMMA);
        assertRatio(0.9 * force / (REST * (GAMMA - 1 / GAMMA)), end(run, "mean_py"), 0.01);
        assertFalse(run.err().contains("centred"), run.err());
    }
}

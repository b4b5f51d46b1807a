package org.bendlight.lw.csr3d;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.bendlight.api.model.Constants;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The effect csr-3d in a rectangular pipe. "The independent references" in docs/validation.md gives the method behind the numbers for the bend. */
@Tag("slow")
class PipeTest {
    private static final String BEND = """
            solver: tracking
            effects: [csr-3d]
            beamline: [{type: bend, length: 0.6 m, angle: 0.3 rad, e1: 0.15 rad, e2: 0.15 rad}, {type: drift, length: 0.6 m}]
            chamber: {type: rectangular, width: 8 mm, height: 16 mm}
            source: {type: gaussian, particles: 16384, charge: 200 pC, energy: 1 GeV, sigma-z: 150 um,
                     twiss-x: {emittance: 1 um, beta: 40 m}, twiss-y: {emittance: 1 um, beta: 20 m}}
            diagnostics: [{type: statistics, at: [0.9 m, 1.2 m], at-bends: false}]
            """;

    private static final String STRAIGHT = """
            solver: tracking
            effects: [csr-3d]
            beamline: [{type: drift, length: 1 m}]
            chamber: {type: rectangular, width: 10 mm, height: 10 mm}
            source: {type: gaussian, particles: 16384, charge: 1 pC, energy: 200 MeV, sigma-z: 0.2 mm, sigma-x: 50 um, sigma-y: 50 um}
            diagnostics: [{type: statistics, at: 1 m}]
            """;

    @TempDir
    Path scratch;

    private static double end(Run run, String column) {
        return last(run.done().column("statistics", column));
    }

    private static void assertEnd(double expected, Run run, String column, double share) {
        assertEquals(1, end(run, column) / expected, share, column);
    }

    /** Plates alone would miss 15% of the loss. The first station lies between two kicks, where echoes are passing. */
    @Test
    void aBendInANarrowPipeHasTheFieldThatAnotherMethodFinds() {
        Run run = Run.of(scratch, BEND, "--threads=1");
        assertEnd(-24_466, run, "mean_energy_change_ev", 0.005);
        assertEnd(21_554, run, "rms_energy_ev", 0.005);
        assertEnd(3.831e-6, run, "mean_px", 0.005);
        double[] spreads = run.column("statistics", "rms_energy_ev");
        assertEquals(23_269, spreads[spreads.length - 2], 116);
        assertEquals(
                run.text("statistics.csv"),
                Run.of(scratch, BEND, "--threads=3").done().text("statistics.csv"));
    }

    @Test
    void aVerticalBendInThePipeTurnedHasTheSame() {
        Run run = Run.of(
                scratch,
                BEND,
                "beamline.0.tilt=-90 deg",
                "chamber={type: rectangular, width: 16 mm, height: 8 mm}",
                "source.twiss-x.beta=20 m",
                "source.twiss-y.beta=40 m");
        assertEnd(-24_466, run, "mean_energy_change_ev", 0.005);
        assertEnd(-3.831e-6, run, "mean_py", 0.005);
    }

    /** A line charge λ at y between plates g apart is drawn outwards by (λ/4πε₀γ²)·(π/g)·tan(πy/g). */
    @ParameterizedTest
    @CsvSource({"x, 10 mm, 40 mm, -2", "y, 40 mm, 10 mm, 2", "y, 40 mm, 10 mm, -1"})
    void imagesDrawABunchTowardsTheNearerWall(String axis, String width, String height, double millimetres) {
        Run run = Run.of(
                scratch,
                STRAIGHT,
                "chamber={type: rectangular, width: %s, height: %s, beam-offset: {%s: %s mm}}"
                        .formatted(width, height, axis, millimetres));
        double gamma = 200e6 / 510_998.95;
        double meanLine = 1e-12 / (2 * Math.sqrt(Math.PI) * 2e-4);
        double force =
                Constants.COULOMB * meanLine / (gamma * gamma) * Math.PI / 0.01 * Math.tan(Math.PI * millimetres / 10);
        assertEnd(force / 200e6, run, "mean_p" + axis, 0.02);
    }

    /** A long bunch's kick factor in a round pipe is c·Γ(¼)·√(Z₀/2σcσz)/2π²R³, and a square has 0.859 of that by Yokoya. */
    @ParameterizedTest
    @CsvSource({"x", "y"})
    void aResistiveWallDeflectsByItsKickFactorAndTakesWhatTheLineLoses(String axis) {
        String[] copper = {
            "source.energy=20 GeV",
            "source.sigma-z=0.4 mm",
            "chamber={type: rectangular, width: 10 mm, height: 10 mm, beam-offset: {%s: 0.1 mm}, material: {conductivity: 5.8e7 S/m, relaxation-time: 0 fs}}"
                    .formatted(axis)
        };
        Run run = Run.of(scratch, STRAIGHT, copper);
        double factor = 0.859
                * Constants.SPEED_OF_LIGHT
                * 3.6256
                * Math.sqrt(Constants.VACUUM_IMPEDANCE / (2 * 5.8e7 * 4e-4))
                / (2 * Math.PI * Math.PI * Math.pow(5e-3, 3));
        assertEnd(factor * 1e-12 * 1e-4 / 20e9, run, "mean_p" + axis, 0.02);
        Run line = Run.of(scratch, STRAIGHT.replace("csr-3d", "chamber-wake"), copper);
        assertEnd(end(line, "mean_energy_change_ev"), run, "mean_energy_change_ev", 0.01);
    }

    @Test
    void aThinBunchHasTheRatesOfALine() {
        String thin = BEND.replace("emittance: 1 um", "emittance: 0.01 um")
                .replace("1 GeV", "10 GeV")
                .replace("200 pC", "1 pC");
        String rates =
                "diagnostics=[{type: wake-rate, at: [0.45 m, 0.7 m], z: {from: -0.45 mm, to: 0.45 mm, points: 31}}]";
        assertClose(
                Run.of(scratch, thin, rates, "effects=[chamber-wake]").done().column("wake-rate", "de_ds_ev_per_m"),
                Run.of(scratch, thin, rates).done().column("wake-rate", "de_ds_ev_per_m"),
                0.02);
    }

    @ParameterizedTest
    @CsvSource({"source.energy=5 MeV, too slow", "source.sigma-z=2 mm, too long"})
    void beyondItsModelAMetalPipeIsRefusedAndAPerfectOneCountsAsPlates(String setting, String reason) {
        Run metal = Run.of(scratch, STRAIGHT, setting, "chamber.material=copper");
        assertTrue(metal.code() == 2 && metal.err().contains(reason), metal.err());
        String err = Run.of(scratch, STRAIGHT, setting).done().err();
        assertTrue(err.contains(reason) && err.contains("as plates"), err);
    }
}

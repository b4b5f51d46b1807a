package org.bendlight.lw.wake;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tracking under the chamber's own field. At these energies the wake does not change the bunch's shape. */
class ChamberWakeTest {
    private static final String BEND = """
            solver: tracking
            effects: [chamber-wake]
            beamline: [{type: drift, length: 0.5 m}, {type: bend, length: 0.3 m, radius: 2 m}, {type: drift, length: 1 m}]
            chamber: {type: rectangular, width: 16 mm, height: 10 mm, material: stainless-steel, beam-offset: {x: 2 mm, y: 1 mm}}
            source: {type: gaussian, particles: 30000, charge: 100 pC, energy: 50 GeV, sigma-z: 0.2 mm}
            diagnostics: [statistics, wake, {type: wake-rate, at: [0.3 m, 0.7 m, 1.2 m]}]
            """;

    /** It compresses from 0.3 to 0.12 mm. */
    private static final String CHICANE = """
            solver: tracking
            effects: [chamber-wake]
            beamline:
              - {type: bend, length: 0.3 m, angle: 0.1 rad, e2: 0.1 rad}
              - {type: drift, length: 1 m}
              - {type: bend, length: 0.3 m, angle: -0.1 rad, e1: -0.1 rad}
              - {type: drift, length: 0.5 m}
              - {type: bend, length: 0.3 m, angle: -0.1 rad, e2: -0.1 rad}
              - {type: drift, length: 1 m}
              - {type: bend, length: 0.3 m, angle: 0.1 rad, e1: 0.1 rad}
              - {type: drift, length: 0.5 m}
            chamber: {type: rectangular, width: 18 mm, height: 14 mm}
            source: {type: gaussian, particles: 30000, charge: 1 nC, energy: 50 GeV, sigma-z: 0.3 mm, chirp: -24.845 /m}
            diagnostics: [statistics]
            """;

    @TempDir
    Path scratch;

    private static double change(Run run) {
        return last(run.done().column("statistics", "mean_energy_change_ev"));
    }

    @Test
    void aBunchThatKeepsItsShapeFeelsTheRigidWake() {
        Run tracked = Run.of(scratch, BEND).done();
        Run rigid = Run.of(scratch, BEND.replace("statistics, ", ""), "solver=paraxial", "effects=")
                .done();
        assertClose(rigid.column("wake", "wake_v_per_pc"), tracked.column("wake", "wake_v_per_pc"), 0.01);
        assertClose(rigid.column("wake-rate", "de_ds_ev_per_m"), tracked.column("wake-rate", "de_ds_ev_per_m"), 0.01);
        assertEquals(1, change(tracked) / rigid.headline("mean_energy_change_ev"), 3e-3);
    }

    /**
     * The band has to grow on the way. The expected loss is the paraxial rate by spectral elements, summed with the bunch's length from linear
     * optics, and good to 0.1%. "The independent references" in docs/validation.md gives the method.
     */
    @Test
    void aCompressingBunchLosesWhatAnotherMethodFinds() {
        Run run = Run.of(scratch, CHICANE);
        assertEquals(-147_600, change(run), 0.005 * 147_600);
        assertTrue(run.err().contains("uncertainty of the model"), run.err());
    }

    @Test
    void aVerticalBendTurnsTheChamberWithIt() {
        String upright = BEND.replace("radius: 2 m", "radius: 2 m, tilt: -90 deg")
                .replace("width: 16 mm, height: 10 mm", "width: 10 mm, height: 16 mm")
                .replace("x: 2 mm, y: 1 mm", "x: 1 mm, y: -2 mm");
        assertEquals(1, change(Run.of(scratch, upright)) / change(Run.of(scratch, BEND)), 1e-4);
    }

    @Test
    void itServesOneStretchWhileThePlatesServeTheRest() {
        String machine = BEND.replace(
                        "beamline: [",
                        "beamline: [{type: bend, length: 0.5 m, radius: 5 m, tilt: 90 deg}, {type: drift, length: 1.5 m}, ")
                .replace(
                        "[statistics, wake, {type: wake-rate, at: [0.3 m, 0.7 m, 1.2 m]}]",
                        "[{type: statistics, at: [2 m, 3.8 m]}]");
        Run run = Run.of(scratch, machine, "effects=[{type: csr-1d, to: 2 m}, {type: chamber-wake, from: 2 m}]")
                .done();
        double[] changes = run.column("statistics", "mean_energy_change_ev");
        assertTrue(changes[0] < 0);
        assertEquals(1, (changes[1] - changes[0]) / change(Run.of(scratch, BEND)), 3e-3);
        assertTrue(
                run.err().contains("the wall's resistance") && run.err().contains("field of a straight path"),
                run.err());
        assertTrue(Run.of(scratch, machine).err().contains("all horizontal or all vertical"));
    }

    @Test
    void errorCoversWhatAFinerRunFinds() {
        Run rough = Run.of(scratch, BEND, "tolerance=0.05").done();
        double[] fine = Run.of(scratch, BEND, "tolerance=0.005").column("wake", "wake_v_per_pc");
        assertClose(
                fine,
                rough.column("wake", "wake_v_per_pc"),
                Curves.peak(rough.column("wake", "error")) / Curves.peak(fine));
    }

    @Test
    void aMaterialThatNoEffectUsesEarnsAWarning() {
        assertTrue(Run.of(scratch, BEND, "effects=[]")
                .done()
                .err()
                .contains("warning: No effect of this case has the wake"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chamber=free-space                                 | pipe of one cross-section
            effects=[chamber-wake, csr-1d]                     | chamber-wake
            effects=[{type: chamber-wake, solver: maxwell}]    | paraxial
            effects=[{type: chamber-wake, from: 5 m}]          | Keep from below
            chamber.material={conductivity: 10 S/m}            | surface impedance does not hold
            """)
    void badInputIsRefused(String set, String word) {
        Run run = Run.of(scratch, BEND, set);
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(word), run.err());
    }
}

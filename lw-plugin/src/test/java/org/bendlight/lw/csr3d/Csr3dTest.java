package org.bendlight.lw.csr3d;

import static org.bendlight.harness.Bunches.X;
import static org.bendlight.harness.Bunches.Y;
import static org.bendlight.harness.Bunches.Z;
import static org.bendlight.harness.Bunches.reshaped;
import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The effect csr-3d in bends. {@link SpaceCharge3dTest} has it on straight paths. The expected numbers are the retarded potentials of a Gaussian,
 * integrated to first order in the charge and good to 0.5%. "The independent references" in docs/validation.md gives the method.
 */
class Csr3dTest {
    private static final String BEND = """
            solver: tracking
            effects: [csr-3d]
            beamline: [{type: bend, length: 0.4 m, radius: 1.5 m}, {type: drift, length: 0.2 m}]
            chamber: free-space
            source:
              {type: gaussian, particles: 32768, charge: 50 pC, energy: 1 GeV, sigma-z: 50 um,
               twiss-x: {emittance: 1 um, beta: 5 m}, twiss-y: {emittance: 1 um, beta: 5 m}}
            diagnostics: [{type: statistics, at: 0.6 m}]
            """;

    private static final String RATES = "diagnostics=[{type: wake-rate, at: [0.05 m, 0.35 m, 0.45 m]}]";

    @TempDir
    Path scratch;

    private static double end(Run run, String column) {
        return last(run.done().column("statistics", column));
    }

    private static void assertEnd(double expected, Run run, String column, double share) {
        assertEquals(1, end(run, column) / expected, share, column);
    }

    @Tag("slow")
    @Test
    void aNarrowAndAWideBunchFeelWhatAnotherMethodFinds() {
        Run narrow = Run.of(scratch, BEND);
        assertEnd(-26_774, narrow, "mean_energy_change_ev", 0.005);
        assertEnd(19_690, narrow, "rms_energy_ev", 0.005);
        assertEnd(2.24e-6, narrow, "mean_px", 0.01);
        assertFalse(narrow.err().contains("warning"), narrow.err());
        Run wide = Run.of(scratch, BEND, "source.twiss-x={emittance: 20 um, beta: 1000 m}");
        assertEnd(-221.6, wide, "mean_energy_change_ev", 0.1);
        assertEnd(1799.5, wide, "rms_energy_ev", 0.015);
    }

    @Tag("slow")
    @Test
    void betweenPlatesTheTransverseForceRaisesTheEmittanceByAThird() {
        String yaml = Run.example("pic-against-1d");
        Run run = Run.of(
                scratch,
                yaml,
                "solver=tracking",
                "effects=[csr-3d]",
                "discretization=",
                "source.particles=32768",
                "diagnostics=[{type: statistics, at: 0.2 m}]");
        assertEnd(1.35e-6, run, "emittance_x_m", 0.01);
        assertEnd(6.818e-6, run, "mean_px", 0.01);
        assertEnd(-9358, run, "mean_energy_change_ev", 0.01);
        String err =
                Run.of(scratch, yaml, "solver=csr-1d", "discretization=").done().err();
        assertTrue(err.matches("(?s).*warning: .*transverse force.*%.*'csr-3d'.*"), err);
    }

    @Tag("slow")
    @Test
    void aThinBunchWithAHornFeelsTheWakeOfALine() throws IOException {
        String thin = BEND.replace("emittance: 1 um", "emittance: 0.01 um").replace("32768", "65536");
        String source = reshaped(scratch, thin, "1 pC", (row, i) -> row[Z] -= 2.5e-5 * Math.sin(row[Z] / 5e-5 - 1));
        assertClose(
                Run.of(scratch, BEND, source, RATES, "effects=[csr-1d]").done().column("wake-rate", "de_ds_ev_per_m"),
                Run.of(scratch, BEND, source, RATES, "effects=[{type: csr-3d, refinement: 1.25}]")
                        .done()
                        .column("wake-rate", "de_ds_ev_per_m"),
                0.02);
    }

    /** Steps that suit a Gaussian miss the sharp edges of the field from before the bend, and the spread by 5 to 9%. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.4 m, 0.2 m", "0.1 m, 0.5 m"})
    void aThinFlatTopGainsTheEnergySpreadOfALine(String bend, String drift) {
        String yaml = BEND.replace("0.4 m", bend).replace("0.2 m", drift);
        String source =
                "source={type: flat-top, length: 0.2 mm, particles: 30000, charge: 1 pC, energy: 1 GeV, sigma-x: 10 um, sigma-y: 10 um}";
        Run line = Run.of(scratch, yaml, source, "effects=[{type: csr-1d, step: 1 mm}, space-charge]");
        assertEnd(end(line, "rms_energy_ev"), Run.of(scratch, yaml, source), "rms_energy_ev", 0.02);
    }

    /** Its wavenumber is 40 over the rms length, far beyond the mesh. */
    @Tag("slow")
    @Test
    void aRippleGetsTheFieldOfTheLineModels() {
        String thin = BEND.replace("emittance: 1 um", "emittance: 0.0001 um").replace("50 pC", "1 pC");
        String[] rippled = {
            "source.modulation={k: 800 /mm, amplitude: 0.1}",
            "diagnostics=[{type: wake-rate, at: 0.3 m, z: {from: -20 um, to: 20 um, points: 41}}]"
        };
        assertClose(
                Run.of(scratch, thin.replace("[csr-3d]", "[csr-1d, space-charge]"), rippled)
                        .done()
                        .column("wake-rate", "de_ds_ev_per_m"),
                Run.of(scratch, thin.replace("[csr-3d]", "[{type: csr-3d, finest: 9}]"), rippled)
                        .done()
                        .column("wake-rate", "de_ds_ev_per_m"),
                0.02);
    }

    @Test
    void diagnosticsShowTheFieldOfLienardAndWiechert() {
        String yaml = """
                solver: tracking
                effects: [csr-3d]
                beamline: [{type: bend, length: 0.1 m, radius: 1 m}]
                chamber: free-space
                source: {type: gaussian, particles: 65536, charge: 1 pC, energy: 20 MeV, sigma-z: 0.3 mm, sigma-x: 0.3 mm, sigma-y: 0.3 mm}
                diagnostics: [{type: field-line, at: 0.1 m, z: {from: -0.9 mm, to: 0.9 mm, points: 13}}]
                """;
        Run rigid = Run.of(scratch, yaml, "solver=lienard-wiechert", "effects=", "source.particles=")
                .done();
        Run tracked = Run.of(scratch, yaml).done();
        assertClose(rigid.column("field-line", "es_v_per_m"), tracked.column("field-line", "es_v_per_m"), 0.03);

        // The edge shears a tracked bunch, so Ex is that of a rigid one only at the centre.
        assertEquals(
                1, tracked.column("field-line", "ex_v_per_m")[6] / rigid.column("field-line", "ex_v_per_m")[6], 0.05);
    }

    @Test
    void aVerticalBendIsAHorizontalOneTurned() {
        Run run = Run.of(scratch, BEND, "beamline.0.tilt=-90 deg");
        assertEnd(-26_774, run, "mean_energy_change_ev", 0.005);
        assertEnd(-2.24e-6, run, "mean_py", 0.01);
    }

    @Test
    void itServesOneStretchWhileAnotherEffectServesTheRest() {
        String machine = BEND.replace(
                        "beamline: [",
                        "beamline: [{type: bend, length: 0.1 m, radius: 100 m, tilt: 90 deg}, {type: drift, length: 0.1 m}, ")
                .replace("0.2 m}]", "0.2 m}, {type: drift, length: 0.1 m}]")
                .replace("at: 0.6 m", "at: [0.2 m, 0.7999 m, 0.8 m, 0.9 m]");
        Run run =
                Run.of(scratch, machine, "effects=[{type: csr-1d, to: 0.2 m}, {type: csr-3d, from: 0.2 m, to: 0.8 m}]");
        double[] changes = run.done().column("statistics", "mean_energy_change_ev");
        assertEquals(-26_774, changes[2] - changes[0], 270);
        assertEquals(changes[1], changes[2], 10);
        assertEquals(changes[2], changes[3], 1e-3);
        assertTrue(run.err().contains("field of a straight path"), run.err());
    }

    @Tag("slow")
    @Test
    void resultsDependNeitherOnThreadsNorOnStations() {
        Run one = Run.of(scratch, BEND, "--threads=1").done();
        assertEquals(
                one.text("statistics.csv"),
                Run.of(scratch, BEND, "--threads=3").done().text("statistics.csv"));
        Run watched = Run.of(scratch, BEND, "diagnostics.0.at=[0.013 m, 0.4 m, 0.6 m]");
        assertEnd(end(one, "mean_energy_change_ev"), watched, "mean_energy_change_ev", 1e-7);
    }

    @Tag("slow")
    @Test
    void errorCoversWhatAFinerRunFinds() {
        Run rough = Run.of(scratch, BEND, "effects=[{type: csr-3d, refinement: 0.6}]", "tolerance=0.1");
        Run fine = Run.of(scratch, BEND, "effects=[{type: csr-3d, refinement: 1.5}]");
        assertEquals(
                end(fine, "mean_energy_change_ev"),
                end(rough, "mean_energy_change_ev"),
                end(rough, "mean_energy_change_error"));
        assertEquals(end(fine, "emittance_x_m"), end(rough, "emittance_x_m"), end(rough, "emittance_x_error"));
    }

    @Tag("slow")
    @Test
    void straysLeaveTheMeshAsItIs() throws IOException {
        String strays = reshaped(scratch, BEND, "50 pC", (row, i) -> {
            row[Z] -= i == 1000 || i == 2000 ? 0.3 : 0;
            row[X] += i == 3000 ? 0.02 : 0;
            row[Y] += i == 4000 ? 0.02 : 0;
        });
        Run run = Run.of(scratch, BEND, strays);
        assertEnd(-26_774, run, "mean_energy_change_ev", 0.005);
        assertFalse(run.err().contains("mesh"), run.err());
    }

    @Tag("slow")
    @Test
    void whatTheMeshCannotHoldEarnsAWarning() throws IOException {
        String brief = "beamline=[{type: drift, length: 0.6 m}]";
        List<ObjIntConsumer<double[]>> changes = List.of(
                (row, i) -> row[Z] += 1e-6 * Math.sin(row[Z] / 1.5e-6),
                (row, i) -> row[X] = (i % 2 == 0 ? 1e-3 : -1e-3) + row[X] / 10,
                (row, i) -> row[X] += i % 400 == 0 ? 0.01 : 0,
                (row, i) -> row[Y] += row[Z]);
        List<String> warnings = List.of("finer than the mesh", "filaments", "outside the mesh", "upright");
        for (int n = 0; n < changes.size(); n++) {
            String err = Run.of(
                            scratch,
                            BEND,
                            brief,
                            "effects=[{type: csr-3d, fine-structure: false}]",
                            reshaped(scratch, BEND, "1 pC", changes.get(n)))
                    .done()
                    .err();
            assertTrue(err.matches("(?s).*warning: [^\n]*" + warnings.get(n) + ".*"), n + err);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            effects=[csr-3d, csr-1d] | twice
            effects=[csr-3d, space-charge] | twice
            effects=[{type: csr-3d, from: 2 m}] | holds nothing
            beamline.1={type: bend, length: 0.2 m, radius: 2 m, tilt: 30 deg} | one plane
            source.twiss-y= | sigma-y
            source.twiss-y.emittance=0 m | above zero
            """)
    void whatItCannotDoIsRefused(String setting, String reason) {
        Run run = Run.of(scratch, BEND, setting);
        assertTrue(run.code() != 0 && run.err().contains(reason), run.err());
    }
}

package org.bendlight.dg;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.peak;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.Survey;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The time-domain solver through the command, on small cases. */
class MaxwellTest {
    /** A slanted wall and a step, inside a bend. */
    private static final String POCKET = """
            solver: {type: maxwell, modes: 1}
            discretization: {order: 5, size: 4.5 mm, aspect: 1}
            beamline: [{type: bend, length: 80 mm, radius: 0.3 m}, {type: drift, length: 80 mm}]
            chamber:
              type: profile
              height: 20 mm
              lower: [{s: 0 mm, x: -14 mm}]
              upper: [{s: 10 mm, x: 8 mm}, {s: 60 mm, x: 18 mm}, {s: 70 mm, x: 8 mm}]
            source: {type: gaussian, charge: 1 nC, sigma-z: 4 mm}
            diagnostics: [wake]
            """;

    private static final String PIPE = "chamber={type: rectangular, width: 28 mm, height: 20 mm}";

    @TempDir
    Path scratch;

    private double[] wake(String... options) {
        return Run.of(scratch, POCKET, options).done().column("wake", "wake_v_per_pc");
    }

    @ParameterizedTest
    @ValueSource(strings = {"self-field", "step"})
    void straightPipeHasNoWake(String shift) {
        // The transverse field, integrated over this length, is about 90 V/pC.
        assertEquals(
                0,
                peak(wake(
                        "beamline=[{type: drift, length: 160 mm}]",
                        "chamber.upper=[{s: 0 m, x: 8 mm}]",
                        "discretization.shift=" + shift)),
                2e-3);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 6})
    void singlePrecisionChangesTheWakeOnlyByItsRoundOff(int order) {
        double[] exact = wake("discretization.order=" + order);
        double[] single = wake("discretization.order=" + order, "discretization.precision=single");
        assertClose(exact, single, 2e-5);
        assertFalse(Arrays.equals(exact, single));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver.window=false",
                "solver.initial-field=helmholtz",
                "discretization.shift=step",
                "discretization.flux=central",
                "stepper=rk4"
            })
    void everyVariantGivesTheSameWake(String variant) {
        assertClose(wake(), wake(variant), variant.contains("window") ? 2e-4 : 5e-3);
    }

    /** In a chicane the window is narrow in front at first, and behind at last. Asking for the energy keeps its rear whole. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"diagnostics=[wake]", "diagnostics=[wake, {type: field-energy, at: 0.1 m}]"})
    void theWindowLosesNothingThatCutsAcrossAChicane(String diagnostics) {
        String chicane =
                "beamline=[{type: bend, length: 40 mm, angle: -0.5 rad}, {type: bend, length: 80 mm, angle: 1 rad},"
                        + " {type: bend, length: 40 mm, angle: -0.5 rad}]";
        String box = "chamber={type: rectangular, width: 40 mm, height: 20 mm}";
        assertClose(wake(chicane, box, "solver.window=false"), wake(chicane, box, diagnostics), 2e-4);
    }

    @Test
    @Tag("slow")
    void mirroredCaseAndSplitBendGiveTheSameWake() {
        assertClose(
                wake(),
                wake(
                        "beamline=[{type: bend, length: 30 mm, radius: -0.3 m}, {type: bend, length: 50 mm, radius: -0.3 m}, {type: drift, length: 80 mm}]",
                        "chamber.upper=[{s: 0 mm, x: 14 mm}]",
                        "chamber.lower=[{s: 10 mm, x: -8 mm}, {s: 60 mm, x: -18 mm}, {s: 70 mm, x: -8 mm}]"),
                3e-3);
    }

    @Tag("slow")
    @Test
    void fieldGainsTheEnergyThatTheBunchLoses() {
        Run run = Run.of(
                        scratch,
                        POCKET,
                        "solver.window=false",
                        "beamline=[{type: drift, length: 30 mm}, {type: bend, length: 80 mm, radius: 0.3 m}, {type: drift, length: 240 mm}]",
                        "chamber.upper=[{s: 40 mm, x: 8 mm}, {s: 90 mm, x: 18 mm}, {s: 100 mm, x: 8 mm}]",
                        "diagnostics=[wake, {type: field-energy, at: [0 m, 350 mm]}]")
                .done();
        double[] energy = run.column("field-energy", "energy_j");
        assertEquals(1, (energy[1] - energy[0]) / (run.headline("loss_factor_v_per_pc") * 1e12 * 1e-18), 5e-3);
    }

    /** dE/ds of 1 nC, 2 mm long, on a circle between plates, from the retarded potentials of the bunch and its images. */
    private static double steadyRate(double z, double radius, double gap) {
        double sum = 0;
        double step = 1e-3;
        for (int n = 0; n <= 12; n++) {
            for (double angle = -0.3 + step / 2; angle < 3; angle += step) {
                double distance = Math.hypot(2 * radius * Math.sin(angle / 2), n * gap);
                double source = (z - radius * angle + distance) / 2e-3;
                double slope = -source * Math.exp(-source * source / 2) / (Math.sqrt(2 * Math.PI) * 4e-6);
                sum += (n % 12 == 0 ? 1 : 2)
                        * Math.pow(-1, n)
                        * (1 - Math.cos(angle))
                        / distance
                        * slope
                        * radius
                        * step;
            }
        }
        return -1e-9 * Constants.VACUUM_IMPEDANCE * Constants.SPEED_OF_LIGHT / (4 * Math.PI) * sum;
    }

    @Tag("slow")
    @Test
    void wideChamberReachesTheSteadyFieldBetweenPlates() {
        Run run = Run.of(
                        scratch,
                        POCKET,
                        "solver=maxwell",
                        "discretization=",
                        "source.sigma-z=2 mm",
                        "beamline=[{type: bend, length: 0.36 m, radius: 0.25 m}]",
                        "chamber={type: rectangular, width: 70 mm, height: 14 mm}",
                        "diagnostics=[{type: wake-rate, at: 0.35 m, z: {from: -4 mm, to: 6 mm, points: 21}}]")
                .done();
        assertClose(
                Arrays.stream(run.column("wake-rate", "z_m"))
                        .map(z -> steadyRate(z, 0.25, 0.014))
                        .toArray(),
                run.column("wake-rate", "de_ds_ev_per_m"),
                1e-2);
    }

    @Tag("slow")
    @Test
    void impedanceGivesBackTheLossFactor() {
        Run run = Run.of(
                        scratch,
                        POCKET,
                        "diagnostics=[wake, {type: impedance, k: {from: 3 /m, to: 747 /m, points: 125}}]")
                .done();
        double[] k = run.column("impedance", "k_per_m");
        double[] re = run.column("impedance", "re_z_ohm");
        double loss = IntStream.range(0, k.length)
                        .mapToDouble(i -> re[i] * Math.exp(-Math.pow(k[i] * 4e-3, 2)) * 6)
                        .sum()
                * Constants.SPEED_OF_LIGHT
                / Math.PI;
        assertEquals(1, 1e-12 * loss / run.headline("loss_factor_v_per_pc"), 5e-3);
    }

    @Test
    @Tag("slow")
    void outlineThatFollowsTheOrbitIsThePipe() {
        Survey survey = new Survey(new Beamline(List.of(IdealMagnet.bend(0.08, 1 / 0.3))));
        DoubleFunction<String> wall = x -> "[{z: 0 m, x: %s m}, {z: %s m, x: %s m, radius: %s m}]"
                .formatted(
                        x,
                        survey.toGlobal(0.08, x).along(),
                        survey.toGlobal(0.08, x).across(),
                        0.3 + x);
        assertClose(
                wake(PIPE),
                wake("chamber={type: outline, height: 20 mm, lower: " + wall.apply(-0.014) + ", upper: "
                        + wall.apply(0.014) + "}"),
                1e-4);
    }

    /** A Gmsh 2.2 file of the pipe from s = −20 to 100 mm, whose rows of vertices start at this x. */
    private String gmsh(int lowest) throws IOException {
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n125\n");
        for (int i = 0; i < 125; i++) {
            text.append((i + 1) + " " + (i / 5 * 5 - 20) + " " + (lowest + i % 5 * 7) + " 0\n");
        }
        text.append("$EndNodes\n$Elements\n192\n");
        for (int i = 0; i < 192; i++) {
            int corner = 1 + i / 8 * 5 + i / 2 % 4;
            text.append(
                    (i + 1) + " 2 2 0 1 " + corner + " " + (corner + 6) + " " + (corner + (i % 2 == 0 ? 1 : 5)) + "\n");
        }
        Path file = Files.writeString(scratch.resolve("pipe" + lowest + ".msh"), text + "$EndElements\n");
        return "chamber={type: gmsh, unit: 1 mm, height: 20 mm, file: '" + file + "'}";
    }

    @Test
    void gmshMeshOfThePipeIsThePipe() throws IOException {
        assertClose(wake(PIPE), wake(gmsh(-14), "discretization={order: 5}"), 2e-3);
    }

    @Test
    void gmshMeshAcrossTheOrbitIsRefused() throws IOException {
        assertRefused("straddles the orbit", gmsh(-12), "discretization=");
    }

    private void assertRefused(String message, String... options) {
        Run run = Run.of(scratch, POCKET, options);
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(message), run.err());
    }

    @Test
    void impossibleWallsAreRefusedWithThePosition() {
        assertRefused("crosses the orbit at s = 0.04 m", "chamber.upper=[{s: 0 m, x: 8 mm}, {s: 50 mm, x: -2 mm}]");
        assertRefused("walls meet at s = 0.044 m", "chamber.upper=[{s: 0 m, x: 8 mm}, {s: 50 mm, x: -17 mm}]");
        assertRefused("centre", "chamber.lower=[{s: 0 m, x: -8 mm}, {s: 50 mm, x: -400 mm}]");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"single, closed-form", "double, helmholtz"})
    void resultsDoNotDependOnThreads(String precision, String initialField) {
        IntFunction<List<String>> tables = threads -> {
            Run run = Run.of(
                            scratch,
                            POCKET,
                            "--threads=" + threads,
                            "solver={type: maxwell, modes: 2, initial-field: " + initialField + "}",
                            "discretization={order: 2, size: 2.5 mm, aspect: 1, precision: " + precision + "}",
                            "diagnostics=[wake, field-energy]")
                    .done();
            return List.of(run.text("wake.csv"), run.text("field-energy.csv"));
        };
        assertEquals(tables.apply(1), tables.apply(5));
    }

    @Test
    void snapshotsFormATimeSeriesAndReachTheReport() {
        Run run = Run.of(
                        scratch,
                        POCKET,
                        "outputs=[vtk]",
                        "diagnostics=[wake, {type: snapshots, at: [20 mm, 60 mm, 120 mm]}]")
                .done();
        List<String> files = Pattern.compile("file=\"([^\"]+)\"")
                .matcher(run.text("fields.pvd"))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertEquals(3, files.size());
        files.forEach(file -> assertTrue(Files.isRegularFile(run.folder().resolve(file))));
        assertTrue(run.text("report.html").contains("The orbit is dashed"));
        assertTrue(run.text("layout.vtp").contains("<Lines>"));
        assertTrue(run.text("report.html").contains("The field in the midplane"));
    }
}

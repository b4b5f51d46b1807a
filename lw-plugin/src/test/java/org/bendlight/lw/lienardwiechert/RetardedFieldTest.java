package org.bendlight.lw.lienardwiechert;

import static org.bendlight.harness.Curves.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Liénard-Wiechert solver against closed forms, point charges and the 1D model. */
class RetardedFieldTest {
    private static final double REST = Species.ELECTRON.restEnergy();

    private static final String THESIS = """
            solver: lienard-wiechert
            dimensions: 2
            beamline: [{type: bend, field: 0.502 T, angle: 5 deg}, {type: drift, length: 0.5 m}]
            chamber: {type: rectangular, width: 0.2 m}
            source: {type: gaussian, charge: 55.44 pC/m, kinetic-energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
            diagnostics: [{type: field-line, at: 187.274765 mm, z: [-1.4 mm, 0 mm, 1.4 mm]}]
            """;

    @TempDir
    Path scratch;

    private Run run(String... options) {
        return Run.of(scratch, THESIS, options).done();
    }

    /** From a quadrature of the retarded potentials with straight images, good to 1e-7. */
    @Test
    void thesisBendBetweenWalls() {
        Run run = run("tolerance=1e-6");
        assertClose(new double[] {38.711252, -31.454124, -62.163326}, run.column("field-line", "es_v_per_m"), 2e-6);
        assertClose(new double[] {-467.14767, 413.95469, 710.9689}, run.column("field-line", "ex_v_per_m"), 2e-6);
        assertFalse(run.err().contains("echo"), run.err());
    }

    @Test
    void warnsOnceTheWallEchoHasArrived() {
        assertTrue(run("diagnostics.0.at=0.45 m").err().contains("echo"));
    }

    @Test
    void driftingBunchHasTheBoostedFieldOfASphere() {
        Run run = run(
                "dimensions=3",
                "chamber=free-space",
                "beamline=[{type: drift, length: 1 m}]",
                "diagnostics.0.z=[-0.1 mm, 0.2 mm, 1 mm]",
                "source={type: gaussian, charge: 1 nC, energy: " + 10 * REST
                        + " eV, sigma-z: 0.1 mm, sigma-x: 1 mm, sigma-y: 1 mm}");
        // The share of a round Gaussian within one, two and ten rms widths.
        double[] enclosed = {0.19874804309879915, 0.7385358700508888, 1};
        double[] rest = {-1e-3, 2e-3, 1e-2};
        assertClose(
                IntStream.range(0, 3)
                        .mapToDouble(i -> -1e-9 * Constants.COULOMB * enclosed[i] / (rest[i] * Math.abs(rest[i])))
                        .toArray(),
                run.column("field-line", "es_v_per_m"),
                1e-6);
    }

    /** Es and Ex of the velocity part, then of the acceleration part, of a unit point charge at γ = 3 that is 40 mm into a bend of 50 mm. */
    private static double[] pointField(double ahead, double y) {
        double beta = Math.sqrt(8) / 3;
        DoubleFunction<double[]> towards = back -> {
            double turn = Math.min(back, 0.04) / 0.05;
            double straight = Math.max(0, back - 0.04);
            return new double[] {
                ahead + 0.05 * Math.sin(turn) + straight * Math.cos(turn),
                0.05 * (1 - Math.cos(turn)) + straight * Math.sin(turn),
                turn
            };
        };
        double low = 0;
        double high = 50 * (0.1 + y);
        for (int i = 0; i < 50; i++) {
            double back = (low + high) / 2;
            double[] r = towards.apply(back);
            boolean arrived = Math.sqrt(r[0] * r[0] + r[1] * r[1] + y * y) < back / beta;
            low = arrived ? low : back;
            high = arrived ? back : high;
        }
        double[] r = towards.apply(low);
        double distance = low / beta;
        double[] velocity = {beta * Math.cos(r[2]), beta * Math.sin(r[2])};
        double pull = low < 0.04 ? beta / 0.05 : 0;
        double[] change = {pull * velocity[1], -pull * velocity[0]};
        double k = 1 - (r[0] * velocity[0] + r[1] * velocity[1]) / distance;
        double radial = (r[0] * change[0] + r[1] * change[1]) / distance;
        return IntStream.range(0, 4)
                .mapToDouble(i -> {
                    double lead = r[i % 2] / distance - velocity[i % 2];
                    return (i < 2 ? lead / (9 * distance) : lead * radial - change[i % 2] * k) / (k * k * k * distance);
                })
                .toArray();
    }

    /** Sums point charges: one, its images in plates 15 mm apart, or a line along y. */
    private static double[] summedField(String space, double ahead) {
        double[] sum = new double[4];
        int count = space.equals("point") ? 1 : space.equals("plates") ? 400 : 40_000;
        for (int n = 0; n < count; n++) {
            double angle = Math.PI / 2 * (n + 0.5) / count;
            boolean line = space.equals("line");
            double weight = line
                    ? 0.01 * Math.PI / count / Math.pow(Math.cos(angle), 2)
                    : (n == 0 || n == count - 1 ? 1 : 2) * Math.pow(-1, n);
            double[] field = pointField(ahead, line ? 0.01 * Math.tan(angle) : n * 0.015);
            Arrays.setAll(sum, i -> sum[i] - 1e-9 * Constants.COULOMB * weight * field[i]);
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(strings = {"point", "plates", "line"})
    void tinyBunchHasTheVelocityAndAccelerationFieldsOfPointCharges(String space) {
        boolean line = space.equals("line");
        Run run = run(
                "dimensions=" + (line ? 2 : 3),
                space.equals("plates") ? "chamber={type: plates, gap: 15 mm}" : "chamber=free-space",
                "beamline=[{type: bend, length: 50 mm, radius: 50 mm}]",
                "tolerance=1e-4",
                "diagnostics.0.at=40 mm",
                "diagnostics.0.z=[-10 mm, 2 mm]",
                "source={type: gaussian, energy: " + 3 * REST + " eV, sigma-z: 2 um, sigma-x: 3 um, "
                        + (line ? "charge: 1 nC/m}" : "sigma-y: 2 um, charge: 1 nC}"));
        for (int row = 0; row < 2; row++) {
            int index = row;
            assertClose(
                    summedField(space, row == 0 ? -0.01 : 0.002),
                    Stream.of("es_velocity", "ex_velocity", "es_acceleration", "ex_acceleration")
                            .mapToDouble(part -> run.column("field-line", part + "_v_per_m")[index])
                            .toArray(),
                    2e-4);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "gaussian, sigma-z: 30 um; free-space",
                "gaussian, sigma-z: 30 um; {type: plates, gap: 4 mm}",
                "flat-top, length: 90 um, edge: 20 um; free-space"
            })
    void thinBunchAgreesWithTheLineModel(String shape, String chamber) {
        String[] common = {
            "dimensions=3",
            "chamber=" + chamber,
            "beamline=[{type: bend, length: 0.3 m, radius: -3 m}]",
            "source={type: " + shape + ", charge: 1 nC, energy: 20 GeV, sigma-x: 2 um, sigma-y: 2 um}",
            "diagnostics.0.at=0.25 m",
            "diagnostics.0.z={from: -90 um, to: 90 um, points: 13}"
        };
        Run line = run(Stream.concat(Stream.of(common), Stream.of("solver=csr-1d", "diagnostics.0.type=wake-rate"))
                .toArray(String[]::new));
        Run full = run(Stream.concat(Stream.of(common), Stream.of("solver.orientation=local"))
                .toArray(String[]::new));
        assertClose(
                line.column("wake-rate", "de_ds_ev_per_m"),
                Arrays.stream(full.column("field-line", "es_v_per_m"))
                        .map(es -> -es)
                        .toArray(),
                1e-2);
    }

    @Test
    void cellAverageIsTheMeanOfThePointValues() {
        String[] straight = {
            "beamline.0={type: drift, length: 1 m}",
            "diagnostics.0.z=1 mm",
            "solver.average={z: 1 mm, x: 0 mm}",
            "chamber=free-space"
        };
        double average = run(straight).column("field-line", "es_v_per_m")[0];
        double[] points = run(straight[0], straight[3], "diagnostics.0.z={from: 0.505 mm, to: 1.495 mm, points: 100}")
                .column("field-line", "es_v_per_m");
        assertEquals(1, Arrays.stream(points).average().orElseThrow() / average, 1e-4);
    }

    @Test
    void fieldMapIsSavedAndDrawn() {
        Run run = run("diagnostics=[{type: field-map, at: 50 mm, points: 33}]", "outputs=[vtk]");
        assertTrue(run.text("field-map.pvd").contains("field-map_0000.vti"));
        assertTrue(run.text("report.html").contains("Es, acceleration"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "source={type: gaussian, sigma-z: 1 mm, energy: 1 GeV}; charge and sigma-x",
                "source.charge=1 nC; per length",
                "dimensions=3; two dimensions",
                "chamber={type: plates, gap: 1 m}; free-space or rectangular"
            })
    void badInputIsRefusedByName(String option, String message) {
        Run run = Run.of(scratch, THESIS, option);
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(message), run.err());
    }
}

package org.bendlight.fdtd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.model.Constants;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.bendlight.runtime.plugins.Catalog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of every wall, and what the grid solver refuses. */
class GridWallTest {
    private static final String PILLBOX = """
            solver: fdtd
            dimensions: 2
            duration: 12 ns
            chamber: {type: pillbox, radius: 50 mm, height: 10 mm}
            discretization: {cell: {z: 4 mm, x: 5 mm, y: 5 mm}}
            source: {type: pulse, at: {z: 17 mm, x: 11 mm}, direction: {z: 1, x: 1}, frequency: 3 GHz, bandwidth: 4 GHz}
            diagnostics: [{type: resonances, at: {z: -23 mm, x: 9 mm}, from: 1 GHz, to: 3.8 GHz}]
            """;

    /** Zeros of J₁′, J₂′ and J₀′, for the modes with Hy; and of J₀ and J₁, for those with Ey. */
    private static final double[] WITH_H = {1.8411837813406593, 3.0542369282271403, 3.8317059702075125};

    private static final double[] WITH_E = {2.4048255576957728, 3.8317059702075125};

    @TempDir
    Path scratch;

    static List<String> walls() {
        return Catalog.discover().in(Role.BOUNDARY).stream()
                .filter(component -> GridWall.class.isAssignableFrom(component.type()))
                .map(Component::name)
                .toList();
    }

    /** The rms relative error of the frequencies, on three grids near a size, which evens out how the wall happens to cut them. */
    private double error(String wall, int dimensions, double size) {
        double[] zeros = dimensions == 2 ? WITH_H : WITH_E;
        return Math.sqrt(DoubleStream.of(0.93, 1, 1.07)
                .flatMap(factor -> {
                    double[] found = Run.of(
                                    scratch,
                                    PILLBOX,
                                    "boundaries.wall=" + wall,
                                    "dimensions=" + dimensions,
                                    dimensions == 2 ? "solver=fdtd" : "source.direction={y: 1}",
                                    "discretization.cell.z=" + size * factor + " mm",
                                    "discretization.cell.x=" + 1.25 * size * factor + " mm")
                            .done()
                            .column("resonances", "frequency_hz");
                    return Arrays.stream(zeros)
                            .map(zero -> Arrays.stream(found)
                                    .map(f -> Math.pow(2 * Math.PI * f * 0.05 / Constants.SPEED_OF_LIGHT / zero - 1, 2))
                                    .min()
                                    .orElseThrow());
                })
                .average()
                .orElseThrow());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "dey-mittra; 1.8",
                "uniformly-stable-conformal; 1.8",
                "simplified-conformal; 0.8",
                "{type: simplified-conformal, method: area}; 0.8",
                "staircase; 0.8"
            })
    void cavityFrequenciesConvergeAtTheWallsOrder(String wall, double least) {
        for (int dimensions = 2; dimensions <= 3; dimensions++) {
            double coarse = error(wall, dimensions, 4);
            double fine = error(wall, dimensions, 1);

            assertTrue(Math.log(coarse / fine) / Math.log(4) > least, dimensions + "D: " + coarse + ", " + fine);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("walls")
    void noiseStaysBoundedNearTheLimit(String wall) {
        for (String variant : List.of("yee 2", "yee 3", "te-tm-explicit 2", "te-tm-explicit 3")) {
            double[] field = Run.of(
                            scratch,
                            PILLBOX,
                            "boundaries.wall=" + wall,
                            "stepper={courant: 0.99, type: " + variant.split(" ")[0] + "}",
                            "dimensions=" + variant.split(" ")[1],
                            "chamber.radius=27.3 mm",
                            "source=random-field",
                            "duration=",
                            "steps=100000",
                            "diagnostics=[{type: probe, at: {z: 3 mm}, every: 50}]")
                    .done()
                    .column("probe", "ex_v_per_m");
            assertEquals(
                    1,
                    Curves.peak(Arrays.copyOfRange(field, 1000, 2000)) / Curves.peak(Arrays.copyOf(field, 1000)),
                    0.5,
                    variant);
        }
    }

    @Test
    void withoutACellTheGridIsRefinedUntilTheErrorHolds() {
        Run run = Run.of(scratch, PILLBOX, "discretization=", "tolerance=5e-3").done();
        double exact = WITH_H[0] * Constants.SPEED_OF_LIGHT / (2 * Math.PI * 0.05);
        assertEquals(
                exact,
                run.column("resonances", "frequency_hz")[0],
                Math.min(5e-3 * exact, 3 * run.column("resonances", "error")[0]));
    }

    @Test
    void snapshotsAreThinnedAndSaved() {
        Run run = Run.of(
                        scratch,
                        PILLBOX,
                        "dimensions=3",
                        "outputs=[vtk]",
                        "diagnostics=[{type: snapshots, every: 500, thin: 2}]")
                .done();
        assertTrue(run.text("fields_0001.vti").contains("WholeExtent=\"0 9 0 0 0 12\""));
        assertTrue(run.text("report.html").contains("The field at t"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "stepper={type: yee, step: 4 mm}; limit of 0.003123 m",
                "stepper=rk4; te-tm-explicit",
                "boundaries.z=pml; box",
                "boundaries.zmin=pml; z-min",
                "source.at.z=60 mm; outside",
                "duration=; duration or steps",
                "duration=1 ns; too short",
                "discretization.cell={z: 1 nm, x: 1 nm}; steps",
                "diagnostics=[dispersion]; periodic"
            })
    void badInputIsRefusedBeforeTheRun(String option, String message) {
        Run run = Run.of(scratch, PILLBOX, option);
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(message), run.err());
    }

    /** The manual's table of steppers and boundaries, from what the command accepts. */
    @Test
    void manualHasThePairsThatWork() throws IOException {
        Path file = Files.writeString(scratch.resolve("pair.yaml"), PILLBOX);
        List<String> boundaries =
                Stream.concat(walls().stream(), Stream.of("periodic", "pml")).toList();
        StringBuilder table =
                new StringBuilder(boundaries.stream().collect(Collectors.joining("` | `", "| Stepper | `", "` |\n"))
                        + "|---".repeat(boundaries.size() + 1) + "|\n");
        for (String stepper : FieldSchemeTest.steppers()) {
            table.append(boundaries.stream()
                    .map(boundary -> {
                        Run run = Run.command(
                                "check",
                                file.toString(),
                                "--set=stepper=" + stepper,
                                "--set=chamber={type: box, length: 0.1 m, width: 0.1 m}",
                                "--set=boundaries." + (walls().contains(boundary) ? "wall=" : "sides=") + boundary);
                        assertTrue(run.code() == 0 || run.err().contains("These fit: "), run.err());
                        return run.code() == 0 ? "yes" : "no";
                    })
                    .collect(Collectors.joining(" | ", "| `" + stepper + "` | ", " |\n")));
        }
        assertTrue(
                Files.readString(Run.ROOT.resolve("docs/fdtd.md")).contains(table),
                "docs/fdtd.md should have:\n" + table);
    }
}

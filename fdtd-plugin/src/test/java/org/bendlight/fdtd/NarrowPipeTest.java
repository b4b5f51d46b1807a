package org.bendlight.fdtd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a narrow pipe that crosses the grid, the wall's cut cells must not add a wake of their own. */
class NarrowPipeTest {
    private static final String PIPE = """
        solver: fdtd
        beamline: [{type: bend, length: 0.15 m, radius: 1 m}, {type: drift, length: 0.05 m}]
        chamber: {type: rectangular, width: 6 mm, height: 10 mm}
        source: {type: gaussian, particles: 8000, charge: 1 nC, energy: 1 GeV, sigma-z: 0.3 mm, sigma-x: 0.2 mm, sigma-y: 0.3 mm}
        diagnostics: [statistics]
        """;

    @TempDir
    Path scratch;

    /** The paraxial modes of the pipe give this loss for such a bunch. */
    @Tag("long")
    @Test
    void defaultWallAndCellGiveTheLossOfThePipe() {
        assertEquals(-3260, Run.of(scratch, PIPE).done().headline("final_mean_energy_change_ev"), 0.03 * 3260);
    }

    /** Without dispersion along z, a grid at a shallow angle has little error but the wall's. The reference has cells of half the size. */
    @Tag("slow")
    @Test
    void slackRemovesMostOfTheWallsError() {
        ToDoubleBiFunction<String, Boolean> loss = (cell, slack) -> Run.of(
                        scratch,
                        PIPE,
                        "dimensions=2",
                        "beamline=[{type: bend, length: 0.08 m, radius: -0.5 m}]",
                        "chamber={type: rectangular, width: 4 mm}",
                        "source={type: gaussian, charge: 1 nC/m, energy: 1 GeV, sigma-z: 0.3 mm, sigma-x: 0.1 mm}",
                        "diagnostics=[wake]",
                        "discretization.cell=" + cell,
                        "boundaries.wall={type: simplified-conformal, use-slack: " + slack + "}")
                .done()
                .headline("loss_factor_v_per_pc");
        double fine = loss.applyAsDouble("{z: 15 um, x: 50 um}", true);
        assertEquals(1, loss.applyAsDouble("{z: 30 um, x: 100 um}", true) / fine, 0.03);
        assertTrue(Math.abs(loss.applyAsDouble("{z: 30 um, x: 100 um}", false) / fine - 1) > 0.1);
    }

    private Run check(String... settings) throws IOException {
        Path file = Files.writeString(scratch.resolve("case.yaml"), PIPE);
        return Run.command(Stream.concat(
                        Stream.of("check", file.toString()), Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray(String[]::new));
    }

    private static double cellLength(Run check) {
        Matcher size =
                Pattern.compile("cells of ([\\d.]+) um").matcher(check.done().out());
        assertTrue(size.find(), check.out());
        return Double.parseDouble(size.group(1));
    }

    @Test
    void cellsShrinkWhereTheWallWouldErr() throws IOException {
        assertEquals(30, cellLength(check()));
        assertEquals(
                30,
                cellLength(check(
                        "chamber.width=12 mm",
                        "chamber.height=8 mm",
                        "beamline.0.length=50 mm",
                        "source.sigma-x=10 um",
                        "source.sigma-y=10 um",
                        "source.energy=5 GeV")));
        assertTrue(cellLength(check("chamber.width=5 mm")) < 25);
        assertTrue(cellLength(check("source.sigma-x=50 um")) < 30);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "chamber.width=2.5 mm; own wake",
                "source={type: gaussian, particles: 8000, charge: 1 nC, energy: 20 MeV, sigma-z: 0.3 mm, sigma-x: 5 um, sigma-y: 5 um}; narrower than a cell"
            })
    void whatNoAffordableCellResolvesIsRefused(String setting, String cause) throws IOException {
        Run refused = check(setting);
        assertEquals(2, refused.code(), refused.out());
        assertTrue(refused.err().contains(cause) && refused.err().contains("fit-cell: false"), refused.err());
        assertTrue(check(setting, "solver={type: fdtd, fit-cell: false}")
                .done()
                .err()
                .contains(cause));
    }
}

package org.bendlight.cli.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bendlight.cli.support.Miniature;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A vertical chicane against its mirror image, a horizontal one with x and y exchanged in the chamber, bunch and quadrupole. */
class VerticalBendsTest {
    private static final String LATTICE = """
            D: DRIF, L=0.002
            Q: QUAD, L=0.002, K1=%s
            B1: SBEND, L=0.004, ANGLE=0.04, E2=0.04, TILT=%s
            B2: B1, ANGLE=-0.04, E1=-0.04, E2=0
            BC: LINE=(B1, D, B2, Q, -B2, D, -B1)
            """;
    private static final String CASE = """
            solver: paraxial
            beamline: [{type: elegant, file: '%s'}]
            chamber: {type: rectangular, width: %s mm, height: %s mm}
            source: {type: gaussian, charge: 100 pC, energy: 20 MeV, sigma-z: 0.7 mm, sigma-x: %s mm, sigma-y: %s mm}
            diagnostics: [{type: impedance, k: [2 /mm, 3 /mm]}]
            """;

    @TempDir
    Path scratch;

    private Run vertical(String... options) throws IOException {
        Path file = Files.writeString(scratch.resolve("v.lte"), LATTICE.formatted("3000", "1.5707963268"));
        return Run.of(scratch, CASE.formatted(file, 8, 12, 0.5, 0.7), options);
    }

    private Run horizontal(String... options) throws IOException {
        Path file = Files.writeString(scratch.resolve("h.lte"), LATTICE.formatted("-3000", "0"));
        return Run.of(scratch, CASE.formatted(file, 12, 8, 0.7, 0.5), options);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            discretization={type: dg, order: 3, cells: {x: 4, y: 2}}
            chamber.type=elliptical; discretization={type: dg, order: 2, cells: {x: 4, y: 2}}
            solver={type: maxwell, modes: 2}; discretization={order: 2, size: 2 mm}; diagnostics=[wake]
            solver=fdtd; discretization={cell: {z: 0.25 mm, x: 0.5 mm, y: 0.5 mm}}; diagnostics=[wake]
            """)
    @Tag("slow")
    void solverGivesTheResultOfTheMirrorImage(String settings) throws IOException {
        String[] options = settings.split("; ", -1);
        Run vertical = vertical(options).done();
        Miniature.assertSameTables(horizontal(options).done(), vertical, 1e-7);
        assertTrue(vertical.err().contains("x and y exchanged"), vertical.err());
    }

    @Test
    void fieldsHaveTheAxesOfTheCase() throws IOException {
        String[] options = {
            "solver=lienard-wiechert",
            "chamber=free-space",
            "tolerance=0.05",
            "diagnostics=[{type: field-line, at: 10 mm, z: [0 mm]}, {type: field-map, at: 10 mm, points: 2}]",
            "outputs=[vtk]"
        };
        Run vertical = vertical(options).done();
        Run horizontal = horizontal(options).done();
        Curves.assertClose(
                horizontal.column("field-line", "es_v_per_m"), vertical.column("field-line", "es_v_per_m"), 1e-7);
        Curves.assertClose(
                horizontal.column("field-line", "ex_v_per_m"), vertical.column("field-line", "ey_v_per_m"), 1e-7);
        assertFalse(vertical.text("field-line.csv").contains("ex_"));
        assertTrue(vertical.text("report.html").matches("(?s).*>y \\(\\S?m\\)<.*"), "the map is drawn against y");
        try (Stream<Path> files = Files.walk(vertical.folder())) {
            Path map = files.filter(file -> file.toString().endsWith(".vti"))
                    .findFirst()
                    .orElseThrow();
            String text = Files.readString(map, StandardCharsets.ISO_8859_1);
            assertTrue(text.contains("WholeExtent=\"0 0 0 1 0 1\"") && text.contains("ey_v_per_m"), text);
        }
    }

    /** The two bunches are different samples of one distribution. */
    @Test
    @Tag("slow")
    void particlesAreExchangedToo() throws IOException {
        String[] options = {
            "solver=fdtd",
            "source.particles=4000",
            "discretization={cell: {z: 0.25 mm, x: 0.5 mm, y: 0.5 mm}}",
            "diagnostics=[{type: field-line, at: 22 mm, z: {from: -1 mm, to: 1 mm, points: 5}}]"
        };
        Curves.assertClose(
                horizontal(options).done().column("field-line", "es_v_per_m"),
                vertical(options).done().column("field-line", "es_v_per_m"),
                0.1);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            chamber={type: plates, gap: 8 mm}|floor or the ceiling
            solver=fdtd; dimensions=2; source.charge=1 nC/m|two dimensions
            diagnostics=[{type: cross-section, k: 2 /mm}]|'cross-section'
            solver=fdtd; diagnostics=[snapshots]|'snapshots' would give them that way
            solver=fdtd; source.particles=100; diagnostics=[statistics]|'statistics'
            solver=fdtd; source.particles=100; diagnostics=[wake]; outputs=[sdds]|'sdds'
            beamline=[{type: bend, length: 4 mm, radius: 1 m}, {type: bend, length: 4 mm, radius: 1 m, tilt: 90 deg}]|one plane
            beamline=[{type: bend, length: 4 mm, radius: 1 m, tilt: 45 deg}]|tilted bend
            """, quoteCharacter = '~')
    void whatCannotBeExchangedIsRefused(String settings, String words) throws IOException {
        Run run = vertical(settings.split("; ", -1));
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(words), run.err());
    }
}

package org.bendlight.cli.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.harness.Run;
import org.bendlight.runtime.plugins.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
    @TempDir
    Path scratch;

    private Run check(String yaml, String... options) throws IOException {
        return Run.command(Stream.concat(
                        Stream.of(
                                "check",
                                Files.writeString(scratch.resolve("case.yaml"), yaml)
                                        .toString()),
                        Arrays.stream(options).map(option -> "--set=" + option))
                .toArray(String[]::new));
    }

    private static String row(Run run, String label) {
        return run.out()
                .lines()
                .filter(line -> line.startsWith(label + "  "))
                .findFirst()
                .orElseThrow()
                .substring(label.length())
                .strip();
    }

    @Test
    void echoesATypedBunchAndTheSameFromAFile() throws IOException {
        String zeuthen = Run.example("zeuthen-chicane");
        Run written = Run.of(
                        scratch,
                        zeuthen,
                        "beamline=[{type: drift, length: 1 nm}]",
                        "source.particles=20000",
                        "--output=sdds")
                .done();
        for (Run run : List.of(
                check(zeuthen),
                check(zeuthen, "source={type: sdds, file: " + written.folder().resolve("bunch.sdds") + "}"))) {
            assertEquals("1.000 nC", row(run.done(), "charge"));
            assertEquals(598, Double.parseDouble(row(run, "peak current").replace(" A", "")), 2);
            assertEquals("36.00 MeV or 0.72%, and 10.00 keV without the chirp", row(run, "rms energy spread"));
            assertTrue(row(run, "chirp").startsWith("-36 /m: the head has less energy"));
            assertEquals("1.000 um in x, 1.000 um in y", row(run, "normalised emittance"));
        }
    }

    @Test
    void aRunOfDaysGetsAWarning() throws IOException {
        String small = Run.example("pic-small");
        assertFalse(check(small).done().err().contains("forecast"));
        Run run = check(Run.example("pillbox"), "duration=3 ms", "diagnostics=[{type: field-energy, every: 1000000}]")
                .done();
        assertTrue(
                row(run, "time").endsWith(" days") && run.err().contains("warning: This run is forecast to take"),
                run.out());
    }

    @Test
    void aFrequencyStandsForItsWavenumber() {
        Run run = Run.of(
                        scratch,
                        Run.example("bend-impedance"),
                        "diagnostics=[{type: impedance, k: {from: 1 /mm, to: 299.792458 GHz, points: 2}}]")
                .done();
        assertArrayEquals(new double[] {1000, 2000 * Math.PI}, run.column("impedance", "k_per_m"), 1e-9);
    }

    @Test
    void eachSolverIsExplainedWithACaseThatItCanRunAndForecast() throws IOException {
        for (Component solver : Catalog.discover().in(Role.SOLVER)) {
            Component.Guide guide = solver.guide().orElseThrow();
            assertTrue(Run.command("describe", solver.name()).done().out().contains(guide.paragraph()));
            Run run = check(guide.example()).done();
            assertEquals(solver.name(), row(run, "solver"));
            assertTrue(row(run, "time").startsWith("about ") && !run.err().contains("warning"), run.out() + run.err());
        }
    }

    @Test
    void listsOneRole() {
        String solvers = Run.command("list", "solvers").done().out();
        assertTrue(solvers.contains("paraxial") && !solvers.contains("gaussian"), solvers);
        assertEquals(2, Run.command("list", "solvres").code());
    }
}

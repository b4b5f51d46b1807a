package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bunches that are written, read back, and damaged. */
class BunchFileTest {
    private static final String LINE = """
        solver: {type: csr-1d, csr: false}
        beamline: [{type: drift, length: 1 m}]
        chamber: free-space
        diagnostics: [statistics]
        """;

    @TempDir
    Path scratch;

    static Stream<Arguments> formats() {
        return Stream.of(
                Arguments.of("sdds", "bunch.sdds"),
                Arguments.of("sdds, mode: binary", "bunch.sdds"),
                Arguments.of("astra", "bunch.astra"),
                Arguments.of("h5hut", "bunch.opal.h5"),
                Arguments.of("opal", "bunch.opal.txt"),
                Arguments.of("openpmd", "bunch.openpmd.h5"));
    }

    private Run write(String format, int seed) {
        return Run.of(scratch, LINE + """
            source:
              {type: gaussian, particles: 60, start: random, charge: 1 nC, energy: 100 MeV, energy-spread: 1 MeV, sigma-z: 0.1 mm,
               twiss-x: {emittance: 1 um, beta: 10 m, alpha: 2}, twiss-y: {emittance: 3 um, beta: 5 m}}
            """, "source.seed=" + seed, "outputs=[{type: " + format + "}]")
                .done();
    }

    @ParameterizedTest
    @MethodSource("formats")
    @Tag("slow")
    void writtenBunchReadsBackWithItsMoments(String format, String name) {
        for (int seed = 1; seed <= 3; seed++) {
            Run first = write(format, seed);
            Run second = Run.of(
                            scratch,
                            LINE,
                            "source={type: " + format.replaceAll(",.*", "") + ", file: '"
                                    + first.folder().resolve(name) + "'"
                                    + (format.equals("opal") ? ", charge: 1 nC}" : "}"))
                    .done();
            for (String column : List.of(
                    "rms_z_m",
                    "rms_x_m",
                    "rms_y_m",
                    "mean_energy_ev",
                    "rms_energy_ev",
                    "emittance_x_m",
                    "emittance_y_m")) {
                double expected = Curves.last(first.column("statistics", column));
                // The bunch that is read has its own mean energy as the reference, which scales the normalised
                // emittances.
                assertEquals(
                        expected,
                        second.column("statistics", column)[0],
                        (column.startsWith("emittance") ? 5e-3 : 1e-5) * expected,
                        column);
            }
        }
    }

    /** OPAL takes the first line for the count, and then x, px, y, py, z and pz in metres and βγ, with the head at larger z. */
    @Test
    void opalTextHasTheCountAndThenSixColumns() {
        Run run = write("opal}, {type: astra", 1);
        List<String> lines = run.text("bunch.opal.txt").lines().toList();
        List<String> astra = run.text("bunch.astra").lines().toList();
        assertEquals(List.of("60", 61), List.of(lines.get(0), lines.size()));
        double rest = 510_998.95069;
        for (int i = 1; i <= 60; i++) {
            double[] row = numbers(astra.get(i));
            double pz = row[5] + numbers(astra.get(0))[5];
            assertArrayEquals(
                    new double[] {row[0], row[3] / rest, row[1], row[4] / rest, row[2], pz / rest},
                    numbers(lines.get(i)),
                    1e-12);
        }
        assertTrue(run.err().contains("PARTICLE=ELECTRON, NPART=60"), run.err());
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private Run inspect(String text) throws IOException {
        return Run.command(
                "inspect", Files.writeString(scratch.resolve("bunch"), text).toString());
    }

    @Test
    void opalTextMustHoldTheParticlesThatItAnnounces() throws IOException {
        String rows = "0 0 0 0 1e-3 200\n0 0 0 0 -1e-3 200\n0 0 0 0 0 200\n";
        assertTrue(inspect("# comment\n3\n" + rows).done().out().matches("(?s).*particles +3\\R.*"));
        assertTrue(inspect("2\n" + rows).err().contains("line 4: There are more than the 2"));
        assertTrue(inspect("4\n" + rows).err().contains("ends after 3 of its 4"));
        assertTrue(inspect("3\n" + rows.replace("e-3", "e-12")).out().contains("cathode"));
    }

    @Test
    void astraFileTellsOfLostRowsAndMayBeTakenAtOnePlace() throws IOException {
        String rows = """
            0 0 2 0 0 1e8 5 0 1 5
            0 0 0 0 0 0 1e-3 -0.1 1 5
            0 0 0 0 0 0 -1e-3 -0.1 1 3
            0 0 0 0 0 0 0 -0.3 1 -15
            """;
        JsonObject facts = Run.inspect(Files.writeString(scratch.resolve("screen"), rows));
        assertEquals(2.99789e-4, facts.get("rms_z_m").getAsDouble(), 1e-9);
        assertEquals(2e-10, facts.get("charge_c").getAsDouble(), 1e-20);
        assertTrue(facts.get("remarks").toString().contains("1 rows of the file, with 300 pC"), facts.toString());
        assertTrue(inspect(rows.replaceFirst("0", "NaN")).err().contains("line 1"));
    }

    @Test
    void astraFileOfTwoSpeciesIsRefusedUnlessOneIsChosen() throws IOException {
        Path file = Files.writeString(scratch.resolve("pair"), """
            0 0 0 0 0 1e8 0 0 1 5
            0 0 1e-3 0 0 0 0 -0.1 1 5
            0 0 2e-3 0 0 0 0 0.3 2 5
            0 0 -1e-3 0 0 0 0 -0.1 1 5
            0 0 -2e-3 0 0 0 0 0.3 2 5
            """);
        String source = "source={type: astra, file: '" + file + "'}";
        Run refused = Run.of(scratch, LINE, source);
        assertEquals(2, refused.code());
        assertTrue(refused.err().contains("key species"), refused.err());
        Run positrons = Run.of(scratch, LINE, source, "source.species=positron").done();
        assertEquals(0.6e-9, positrons.headline("initial_charge_c"), 1e-20);
        assertEquals(2e-3, positrons.headline("initial_rms_z_m"), 1e-9);
    }

    @Test
    void filterIsAnnouncedOnlyWhereTheRigidShapeIsUsed() {
        String source =
                "source={type: sdds, file: '" + write("sdds", 1).folder().resolve("bunch.sdds") + "'}";
        assertFalse(Run.of(scratch, LINE, source).done().err().contains("is filtered over"));
        Run rigid = Run.of(scratch, LINE, source, "source.rigid=true", "solver=csr-1d", "diagnostics=[wake]")
                .done();
        assertTrue(rigid.err().contains("is filtered over"), rigid.err());
    }

    /** The chicane shortens the chirped bunch by 1 + h·R56, with R56 = 2θ²(L + 2·arc/3) to leading order. */
    @Test
    void elegantLatticeAndBunchGiveAnImpedanceAndATrackedBunch() {
        Run run = Run.command(
                        "run",
                        Run.ROOT.resolve("examples/elegant-compressor.yaml").toString(),
                        "--set=chamber=free-space",
                        "--out=" + scratch.resolve("out"))
                .done();
        JsonObject bunch = Run.inspect(scratch.resolve("out/bunch.sdds"));
        assertEquals(4000, bunch.get("particles").getAsInt(), run.err());
        assertEquals(250e-12, bunch.get("charge_c").getAsDouble(), 1e-20);
        assertEquals(
                6e-4 * (1 - 25 * 2 * 0.08 * 0.08 * 1.7), bunch.get("rms_z_m").getAsDouble(), 1e-5);
        int rows = Run.inspect(scratch.resolve("out/zlongit.sdds")).get("rows").getAsInt();
        assertEquals(16 * 256 + 1, rows);
    }
}

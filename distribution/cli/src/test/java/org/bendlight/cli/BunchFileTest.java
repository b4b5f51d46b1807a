package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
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
    void writtenBunchReadsBackWithItsMoments(String format, String name) {
        for (int seed = 1; seed <= 3; seed++) {
            Run first = write(format, seed);
            Run second = Run.of(
                            scratch,
                            LINE,
                            "source={type: " + format.replaceAll(",.*", "") + ", file: '"
                                    + first.folder().resolve(name) + "'}")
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

    @ParameterizedTest
    @MethodSource("formats")
    void damagedFileIsReadOrRefused(String format, String name) throws IOException {
        byte[] whole = Files.readAllBytes(write(format, 1).folder().resolve(name));
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 3 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(trial % 3 == 1 ? 600 : bytes.length)] = (byte) random.nextInt(256);
            Run run = Run.command(
                    "inspect",
                    Files.write(scratch.resolve("damaged" + trial), bytes).toString());
            assertTrue(run.code() == 0 || run.code() == 2, trial + ": " + run.err());
        }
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
        assertEquals(
                257,
                Run.inspect(scratch.resolve("out/zlongit.sdds")).get("rows").getAsInt());
    }
}

package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bunch from a table of currents. */
class CurrentProfileTest {
    private static final String CASE = """
            solver: csr-1d
            beamline: [{type: bend, length: 0.5 m, radius: 2 m}]
            chamber: free-space
            source: {type: gaussian, sigma-z: 0.3 mm, charge: 1 nC, energy: 500 MeV}
            diagnostics: [{type: wake-rate, at: 0.5 m, z: {from: -0.9 mm, to: 0.9 mm, points: 19}}]
            """;
    private static final String TRIANGLE = "-1.5 0\n0.5 12.5\n1.0 0\n";

    @TempDir
    Path scratch;

    private double[] rate(String table, String... keys) throws IOException {
        Path file = Files.writeString(Files.createTempFile(scratch, "profile", ".txt"), table);
        return Run.of(
                        scratch,
                        CASE,
                        "source={type: current-profile, file: '" + file + "', energy: 500 MeV, "
                                + String.join(", ", keys) + "}")
                .done()
                .column("wake-rate", "de_ds_ev_per_m");
    }

    @Test
    void gaussianCurrentActsAsTheGaussianBunch() throws IOException {
        double peak = 1e-9 * 299_792_458 / (3e-4 * Math.sqrt(2 * Math.PI));
        String table = IntStream.rangeClosed(-150, 150)
                .mapToObj(n -> (7000 + 10 * n) + "," + peak * Math.exp(-n * n / 1800.0))
                .collect(Collectors.joining("\n"));
        Curves.assertClose(
                Run.of(scratch, CASE).done().column("wake-rate", "de_ds_ev_per_m"), rate(table, "unit: 1 um"), 2e-3);
    }

    @Test
    void earlyTimesAreTheHead() throws IOException {
        double[] inSpace = rate(TRIANGLE, "unit: 0.299792458 mm", "smoothing: 0.2");
        Curves.assertClose(inSpace, rate("-1 0\n-0.5 12.5\n1.5 0\n", "unit: 1 ps", "smoothing: 0.2"), 1e-3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UTF-8|\ufeffz,I/-1.5,0/0.5,12.5/1.0,0", "UTF-16|My bunch//z (mm);I (A)/-1,5;0/0,5;12,5/1;0/;/",
                "UTF-8|1.0D0\t0/5d-1\t1.25D+01//-1.5\t0",
                        "ISO-8859-1|z in \u00b5m,I/\"-1,5\",\"0\"/\"0,5\",\"12,5\"/\"1\",\"0\""
            })
    void spreadsheetFormsReadAsTheCleanOne(String charset, String lines) throws IOException {
        Path file = Files.writeString(scratch.resolve("saved"), lines.replace("/", "\r\n"), Charset.forName(charset));
        assertEquals(Run.inspect(Files.writeString(scratch.resolve("clean"), TRIANGLE)), Run.inspect(file));
        assertEquals(15.625, Run.inspect(file).get("integral").getAsDouble());
    }

    @Test
    void damagedTableIsReadOrRefusedWithItsLine() throws IOException {
        Run refused = Run.command(
                "inspect",
                Files.writeString(scratch.resolve("bad"), TRIANGLE + "2 x\n").toString());
        assertTrue(refused.code() == 2 && refused.err().contains("line 4"), refused.err());
        assertEquals(
                2,
                Run.command(
                                "inspect",
                                Files.writeString(scratch.resolve("gap"), "z,I\nn/a,3\n" + TRIANGLE)
                                        .toString())
                        .code());
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            byte[] bytes = (TRIANGLE + "2 0\n").getBytes(StandardCharsets.US_ASCII);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(128);
            Run run = Run.command(
                    "inspect", Files.write(scratch.resolve("damaged"), bytes).toString());
            assertTrue(run.code() == 0 || run.code() == 2, run.err());
        }
    }
}

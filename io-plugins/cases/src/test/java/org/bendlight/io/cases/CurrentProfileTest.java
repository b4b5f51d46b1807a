package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        assertEquals(numbers(Files.writeString(scratch.resolve("clean"), TRIANGLE)), numbers(file));
        assertEquals(15.625, Run.inspect(file).get("integral").getAsDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"z,I,note/-1.5,0,/0.5,12.5,peak/1.0,0,end", "label z I/a -1.5 0/b 0.5 12.5/c 1.0 0"})
    void tableWithRemarksIsRecognised(String lines) throws IOException {
        Path file = Files.writeString(scratch.resolve("saved"), lines.replace('/', '\n'));
        assertEquals(numbers(Files.writeString(scratch.resolve("clean"), TRIANGLE)), numbers(file));
    }

    private static List<Double> numbers(Path file) {
        JsonObject facts = Run.inspect(file);
        return Stream.of("rows", "first", "last", "peak", "integral")
                .map(name -> facts.get(name).getAsDouble())
                .toList();
    }

    /** A triangle 400 wide and 2 high, with each row made of its index, position and current by a format. A bar ends a line. */
    private Run check(String head, String row, String keys) throws IOException {
        String table = IntStream.range(0, 5)
                .mapToObj(i -> String.format(Locale.ROOT, row, i, 100 * i - 200, 2 - Math.abs(i - 2)))
                .collect(Collectors.joining("\n", head.replace('|', '\n') + "\n", "\n"));
        Path file = Files.writeString(scratch.resolve("profile.csv"), table);
        return Run.command(
                "check",
                Files.writeString(scratch.resolve("case.yaml"), CASE).toString(),
                "--set=source={type: current-profile, file: '" + file + "', energy: 500 MeV, " + keys + "}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "t (fs),I (kA)@%2$d,%3$d@unit: 1 fs",
                "`# time [fs]  current [kA]`@%2$d %3$d@head: low",
                "time in fs current in kA@%2$d %3$d@head: low",
                "t_fs;current_ka@%2$d;%3$d@head: low",
                "t / fs\tI / kA@%2$d\t%3$d@head: low",
                "t,I|fs,kA@%2$d,%3$d@head: low",
                "t (1e-15 s),I(t) (A)@%2$d,%3$d000@head: low",
                "Current in kA, from shot 12|t,I@%2$d,%3$d@unit: 1 fs",
                "I (kA),t (fs)@%3$d,%2$d@head: low",
                "Current in kA|,t,I@%d,%d,%d@unit: 1 fs",
                "A,B@%2$d,%3$d000@unit: 1 fs",
                "I,t,@%3$d000,%2$d,%1$d@unit: 1 fs",
                "t (fs);I (kA)@%2$d;%3$d,000@unit: 1 fs",
                ",t,I@%d,%d,%d000@unit: 1 fs",
                "slice,t (fs),energy (MeV),I (kA)@%d,%d,500,%d@head: low",
                "2026-03-14 10:22|t,I@%2$d,%3$d000@unit: 1 fs",
                "14.03.2026@%2$d,%3$d000@unit: 1 fs",
                "time-fs,current-kA@%2$d,%3$d@head: low",
                "time: fs;current: kA@%2$d;%3$d@head: low",
                "timefs,IkA@%2$d,%3$d@head: low",
                "t_fs_raw,I_kA_mean@%2$d,%3$d@head: low",
                "t (fs),I (kA),error (kA)@%2$d,%3$d,0.1@head: low",
                "t_fs,dt_fs,I_err_kA,I_kA@%2$d,5,NaN,%3$d@head: low",
                "t,I,sigma|fs,kA,kA@%2$d,%3$d,0.1@head: low",
                "t (fs),I (kA),remark|-300,0,|-250,0,\"late, weak\"@%2$d,%3$d,shot %1$d@head: low",
                "label;t (fs);I (kA)@bin %d;%d;%d,0@head: low",
                "t(fs) I(kA) note|-300 0@%2$d %3$d looks good@head: low",
                "t (fs),I (kA)@%2$d,%3$d,note@head: low",
                "t (fs),I (kA)@%2$d %3$de0 # row %1$d@head: low",
                "Shot,12|t,I@%2$d,%3$d000@unit: 1 fs"
            })
    void headerSaysWhatTheColumnsHold(String head, String row, String keys) throws IOException {
        Run run = check(head, row, keys).done();
        assertTrue(run.err().contains("a charge of 400 pC"), run.err());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "t (fs),I@%2$d,%3$d@unit: 1 ps@the unit 'fs'",
                "z (\u00b5m),I@%2$d,%3$d@unit: 1 fs@header gives the unit",
                "t,I@%2$d,%3$d@head: low@no unit of length or time",
                "t,I (arb. units)@%2$d,%3$d@unit: 1 fs@needs the source's charge",
                "t,I|#DIV/0!,500@%2$d,%3$d@unit: 1 fs@line 2",
                "t,I|-300,#N/A@%2$d,%3$d@unit: 1 fs@line 2",
                "t,I|#WERT!,#WERT!@%2$d,%3$d@unit: 1 fs@line 2",
                "t I|nan nan@%2$d %3$d@unit: 1 fs@line 2",
                "t,I|n/a,3@%2$d,%3$d@unit: 1 fs@line 2",
                "t,I|-400,0|#VALUE!,1@%2$d,%3$d@unit: 1 fs@line 3",
                "t,I|-400,0|2 x@%2$d,%3$d@unit: 1 fs@line 3",
                "t,I@%2$d,\"1,%3$d00\"@unit: 1 fs@set off thousands",
                "t;I@%2$d;1.%3$d00@unit: 1 fs@set off thousands",
                "t,I@%2$d,%3$d kA@unit: 1 fs@line 2",
                "t,I,note|-400,0,a|-300,,b@%2$d,%3$d,c@unit: 1 fs@line 3",
                "t,I,note|-400,0,|-1,300,0,@%2$d,%3$d,@unit: 1 fs@line 3",
                "t I error|-400 0 1|-300 1@%2$d %3$d 1@unit: 1 fs@line 3",
                "t,I@%2$d,%3$d@unit: 1 um@head: high or head: low",
                "time-fs,current-arb@%2$d,%3$d@head: low@needs the source's charge",
                "t,I@%2$d,%3$d,000@unit: 1 fs@no header says which",
                ",t,I|0,-400,0|1,,1@%d,%d,%d@unit: 1 fs@line 3"
            })
    void doubtfulTableIsRefused(String head, String row, String keys, String words) throws IOException {
        Run run = check(head, row, keys);
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(words), run.err());
    }
}

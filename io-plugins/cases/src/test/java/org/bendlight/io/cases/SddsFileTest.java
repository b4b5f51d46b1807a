package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** SDDS files in the forms that other programs write, made here byte by byte. */
class SddsFileTest {
    private static final String HEADER = """
            &parameter name=title, type=string &end
            &parameter name=Charge, type=double &end
            &array name=grid, type=short, dimensions=2 &end
            &column name=tag, type=string &end
            &column name=x, type=float &end &column name=xp, type=double &end
            &column name=y, type=short &end &column name=yp, type=long &end
            &column name=t,
               units=s, type=double &end
            &column name=p, type=long64 &end
            """;

    /** Two particles, with x = ±0.5 m, y = ±2 m, t = ±1 ps and βγ = 1000. */
    private static final String ASCII = "SDDS5\n" + HEADER + "&data mode=ascii &end\n" + """
            ! a page
            two words
            1D-9
            1 2
            7 8
            2
            "a \\" b" 0.5 0 2 0 1e-12 1000
            "" -0.5 0 -2 0 -1.0d-012 1000
            """.repeat(3);

    @TempDir
    Path scratch;

    private static byte[] binary(ByteOrder order, boolean byColumn, int rows) {
        ByteBuffer bytes = ByteBuffer.allocate(2000).order(order);
        bytes.put(
                ("SDDS5\n" + HEADER + "&data mode=binary, endian=" + (order == ByteOrder.BIG_ENDIAN ? "big" : "little")
                                + ", column_major_order=" + (byColumn ? 1 : 0) + " &end\n")
                        .getBytes(StandardCharsets.US_ASCII));
        List<IntConsumer> columns = List.of(
                sign -> bytes.putInt(1).put((byte) 'a'),
                sign -> bytes.putFloat(sign * 0.5f),
                sign -> bytes.putDouble(0),
                sign -> bytes.putShort((short) (2 * sign)),
                sign -> bytes.putInt(0),
                sign -> bytes.putDouble(sign * 1e-12),
                sign -> bytes.putLong(1000));
        for (int page = 0; page < 3; page++) {
            bytes.putInt(rows)
                    .putInt(0)
                    .putDouble(1e-9)
                    .putInt(1)
                    .putInt(2)
                    .putShort((short) 7)
                    .putShort((short) 8);
            for (int n = 0; n < 14; n++) {
                columns.get(byColumn ? n / 2 : n % 7).accept(1 - 2 * (byColumn ? n % 2 : n / 7));
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    static byte[] xz(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(bytes, new LZMA2Options(0))) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    static Stream<byte[]> forms() throws IOException {
        return Stream.of(
                ASCII.getBytes(StandardCharsets.US_ASCII),
                ASCII.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
                ("\ufeff" + ASCII.replace("! a page", "! a long page" + " ".repeat(30_000)))
                        .getBytes(StandardCharsets.UTF_8),
                ASCII.replace("ascii", "ascii, no_row_counts=1")
                        .replace("8\n2\n", "8\n")
                        .replace("012 1000\n", "012 1000\n\n")
                        .getBytes(StandardCharsets.US_ASCII),
                gzip(ASCII.getBytes(StandardCharsets.US_ASCII)),
                gzip(binary(ByteOrder.BIG_ENDIAN, false, 2)),
                xz(binary(ByteOrder.LITTLE_ENDIAN, true, 2)),
                binary(ByteOrder.BIG_ENDIAN, false, 2),
                binary(ByteOrder.LITTLE_ENDIAN, false, 2),
                binary(ByteOrder.BIG_ENDIAN, true, 2));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("forms")
    void everyFormHoldsTheSameTable(byte[] bytes) throws IOException {
        JsonObject facts = Run.inspect(Files.write(scratch.resolve("table"), bytes));
        Map.of(
                        "pages",
                        3.0,
                        "rows",
                        6.0,
                        "columns",
                        7.0,
                        "charge_c",
                        1e-9,
                        "rms_x_m",
                        0.5,
                        "rms_y_m",
                        2.0,
                        "rms_z_m",
                        2.997923e-4,
                        "mean_energy_ev",
                        5.109992e8)
                .forEach((name, value) -> assertEquals(value, facts.get(name).getAsDouble(), 1e-6 * value, name));
    }

    private void assertRefused(byte[] bytes, String words) throws IOException {
        Run run = Run.command(
                "inspect", Files.write(scratch.resolve("table"), bytes).toString());
        assertEquals(2, run.code());
        assertTrue(run.err().contains(words), run.err());
    }

    @Test
    void faultsAreGivenWithTheirPlace() throws IOException {
        byte[] whole = binary(ByteOrder.BIG_ENDIAN, false, 2);
        assertRefused(Arrays.copyOf(whole, whole.length - 1), "byte " + (whole.length - 8));
        assertRefused(ASCII.replace("-0.5", "-0,5").getBytes(StandardCharsets.US_ASCII), "line 19");
    }

    @Test
    void packedFileThatIsCutShortOrNoSddsIsRefused() throws IOException {
        byte[] whole = gzip(ASCII.getBytes(StandardCharsets.US_ASCII));
        assertRefused(Arrays.copyOf(whole, whole.length - 3), "cannot be unpacked");
        assertRefused(xz("1 2\n3 4\n5 6\n".getBytes(StandardCharsets.US_ASCII)), "Unpack any other first");
    }

    /** Three particles with ±1 and 0 in x, xp and t, and p = 200, in the units of x, xp, t and p. */
    private static String bunch(String units, String parameters, String column, String... weights) {
        return """
            SDDS1
            %s
            &column name=x, units="%%s", type=double &end &column name=xp, units="%%s", type=double &end
            &column name=y, units=m, type=double &end &column name=yp, type=double &end
            &column name=t, units="%%s", type=double &end &column name=p, units="%%s", type=double &end
            %s
            &data mode=ascii &end
            """.formatted(parameters, column).formatted((Object[]) units.split(",", -1))
                + "3\n1 1 0 0 1 200 %s\n-1 -1 0 0 -1 200 %s\n0 0 0 0 0 200 %s\n"
                        .formatted((Object[]) (weights.length == 0 ? new String[] {"", "", ""} : weights));
    }

    private JsonObject facts(String text) throws IOException {
        return Run.inspect(Files.writeString(scratch.resolve("bunch"), text));
    }

    private Run track(byte[] bytes, String keys) throws IOException {
        return Run.of(
                scratch,
                """
            solver: tracking
            effects: []
            beamline: [{type: drift, length: 1 mm}]
            chamber: free-space
            diagnostics: [statistics]
            """,
                "source={type: sdds, charge: 1 nC, file: '" + Files.write(scratch.resolve("source"), bytes) + "'" + keys
                        + "}");
    }

    private Run track(String text, String keys) throws IOException {
        return track(text.getBytes(StandardCharsets.US_ASCII), keys);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mm,mrad,ps,mc|1e-3|1e-12|102.20107e6",
                "$gm$rm,urad,fs,m$be$nc|1e-6|1e-15|102.20107e6",
                "cm,mrad,ns,MeV/c|1e-2|1e-9|200.00065e6"
            })
    void bunchIsReadInTheUnitsThatItNames(String units, double metres, double seconds, double energy)
            throws IOException {
        JsonObject facts =
                facts(bunch(units, "&parameter name=Charge, units=pC, type=double, fixed_value=250 &end", ""));
        double rms = Math.sqrt(2.0 / 3);
        assertEquals(1, facts.get("rms_x_m").getAsDouble() / (rms * metres), 1e-12);
        assertEquals(1, facts.get("rms_z_m").getAsDouble() / (rms * seconds * 299_792_458), 2e-5);
        assertEquals(energy, facts.get("mean_energy_ev").getAsDouble(), 10);
        assertEquals(250e-12, facts.get("charge_c").getAsDouble(), 1e-22);
    }

    @Test
    void unknownUnitMakesNoBunch() throws IOException {
        String text = bunch("mm,mrad,deg,mc", "", "");
        assertFalse(facts(text).has("rms_z_m"));
        assertTrue(track(text, "").err().contains("The unit of t is 'deg'"));
    }

    @Test
    void weightsCount() throws IOException {
        JsonObject facts =
                facts(bunch("mm,mrad,ps,mc", "", "&column name=q, units=nC, type=double &end", "-1", "-1", "-6"));
        assertEquals(8e-9, facts.get("charge_c").getAsDouble(), 1e-20);
        assertEquals(0.5e-3, facts.get("rms_x_m").getAsDouble(), 1e-15);
        String other = bunch("mm,mrad,ps,mc", "", "&column name=score, type=double &end", "1", "1", "2");
        assertTrue(track(other, "").done().err().contains("left out: 'score'"));
    }

    @Test
    void weightsWithoutAUnitShareOutTheChargeOfTheCase() throws IOException {
        Run run = track(bunch("mm,mrad,ps,mc", "", "&column name=w, type=double &end", "1", "1", "6"), "")
                .done();
        assertEquals(0.5e-3, run.column("statistics", "rms_x_m")[0], 1e-15);
        assertEquals(1e-9, run.headline("initial_charge_c"), 1e-20);
    }

    @ParameterizedTest
    @CsvSource({"mass, double, 1, 1836", "species, string, electron, proton", "status, long, 1, 0"})
    void particlesOfSeveralKindsAreRefused(String name, String type, String one, String other) throws IOException {
        String column = "&column name=" + name + ", type=" + type + " &end";
        Run run = track(bunch("mm,mrad,ps,mc", "", column, one, one, other), "");
        assertEquals(2, run.code());
        assertTrue(run.err().contains("differ in '" + name + "'"), run.err());
        track(bunch("mm,mrad,ps,mc", "", column, one, one, one), "").done();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", page: 1"})
    void rowCountThatIsTooSmallIsRefused(String keys) throws IOException {
        String text = bunch("mm,mrad,ps,mc", "", "");
        byte[] binary = binary(ByteOrder.LITTLE_ENDIAN, false, 1);
        for (Run run : List.of(
                track(text.replace("\n3\n", "\n2\n"), keys),
                track(text.replace(" 200", " 200 7"), keys),
                track(ASCII.replace("8\n2\n", "8\n1\n"), keys),
                track(binary, keys))) {
            assertEquals(2, run.code(), run.err());
            assertTrue(run.err().contains("than its row count"), run.err());
        }
    }

    @Test
    void pagesWithoutRowsDoNotCount() throws IOException {
        String text = bunch("mm,mrad,ps,mc", "", "").replace("\n3\n", "\n0\n3\n") + "0\n\n";
        assertEquals(3, track(text, "").done().column("statistics", "particles")[0]);
    }

    @Test
    void meanMomentumThatIsNotPCentralEarnsAWarning() throws IOException {
        String text = bunch("mm,mrad,ps,mc", "&parameter name=pCentral, type=double, fixed_value=160 &end", "");
        assertTrue(track(text, "").done().err().matches("(?s).*warning[^\n]*25% above the file's pCentral.*"));
        assertFalse(track(text.replace("=160", "=200"), "").done().err().contains("pCentral"));
    }

    @Test
    void severalPagesAreRefusedUnlessOneIsChosen() throws IOException {
        String text = bunch("mm,mrad,ps,mc", "", "") + "2\n0 0 0 0 1 400\n0 0 0 0 2 400\n";
        Run refused = track(text, "");
        assertEquals(2, refused.code());
        assertTrue(refused.err().matches("(?s).*several pages.*page: 1.*"), refused.err());
        Run second =
                track(xz(text.getBytes(StandardCharsets.US_ASCII)), ", page: 2").done();
        assertFalse(second.err().contains("several pages"));
        assertEquals(204.4002e6, second.column("statistics", "mean_energy_ev")[0], 100);
    }

    /** A wake that is constant behind its source takes half of its value from the mean particle. */
    @Test
    void packedWakeTableActs() throws IOException {
        Path table = Files.write(scratch.resolve("wake.sdds.gz"), gzip("""
            SDDS1
            &column name=t, units=s, type=double &end &column name=W, units=V/C, type=double &end
            &data mode=ascii &end
            3
            0 1e12
            1e-10 1e12
            2e-10 1e12
            """.getBytes(StandardCharsets.US_ASCII)));
        Path lattice = Files.writeString(
                scratch.resolve("wake.lte"),
                "W: WAKE, INPUTFILE=\"" + table.getFileName()
                        + "\", TCOLUMN=\"t\", WCOLUMN=\"W\"\nD: DRIF, L=1\nL: LINE=(W, D)\n");
        Run run = Run.of(scratch, """
            solver: tracking
            effects: []
            chamber: free-space
            source: {type: gaussian, particles: 2000, charge: 1 nC, energy: 100 MeV, sigma-z: 0.3 mm}
            diagnostics: [statistics]
            """, "beamline=[{type: elegant, file: '" + lattice + "'}]")
                .done();
        assertEquals(-500, Curves.last(run.column("statistics", "mean_energy_change_ev")), 5);
    }

    @Test
    void rowCountsBeyondTheFileAreRefused() throws IOException {
        assertRefused(binary(ByteOrder.BIG_ENDIAN, false, Integer.MAX_VALUE), "more than the rest of the file");
        assertRefused(
                ASCII.replace("8\n2\n", "8\n9999999999999\n").getBytes(StandardCharsets.US_ASCII),
                "more than the rest of the file");
    }
}

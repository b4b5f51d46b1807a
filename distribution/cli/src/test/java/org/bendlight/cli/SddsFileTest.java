package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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

    static Stream<byte[]> forms() {
        return Stream.of(
                ASCII.getBytes(StandardCharsets.US_ASCII),
                ASCII.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
                ("\ufeff" + ASCII.replace("! a page", "! a long page" + " ".repeat(30_000)))
                        .getBytes(StandardCharsets.UTF_8),
                ASCII.replace("ascii", "ascii, no_row_counts=1")
                        .replace("8\n2\n", "8\n")
                        .replace("012 1000\n", "012 1000\n\n")
                        .getBytes(StandardCharsets.US_ASCII),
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
    void rowCountsBeyondTheFileAreRefused() throws IOException {
        assertRefused(binary(ByteOrder.BIG_ENDIAN, false, Integer.MAX_VALUE), "more than the rest of the file");
        assertRefused(
                ASCII.replace("8\n2\n", "8\n9999999999999\n").getBytes(StandardCharsets.US_ASCII),
                "more than the rest of the file");
    }
}

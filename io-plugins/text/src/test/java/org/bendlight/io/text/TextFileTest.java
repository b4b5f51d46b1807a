package org.bendlight.io.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final List<String> LINES = List.of("z (\u00b5m), I (A)", "", "1 2");

    @TempDir
    Path scratch;

    private Path save(String text, String charset) throws IOException {
        return Files.writeString(scratch.resolve("saved"), text, Charset.forName(charset));
    }

    private static List<String> lines(Path path) {
        try (TextFile file = new TextFile(path)) {
            return Stream.generate(file::next).takeWhile(Objects::nonNull).toList();
        }
    }

    private static String refusal(Path path) {
        return assertThrows(BadInputException.class, () -> lines(path)).problem();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void encodingAndLineEndsDoNotMatter(String charset, boolean marked) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertEquals(LINES, lines(save((marked ? "\ufeff" : "") + String.join(end, LINES), charset)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void oneSignFarDownTellsTheEncoding(String charset) throws IOException {
        assertEquals(
                "# at 20\u00b0",
                lines(save("1.5 2.5\n".repeat(20_000) + "# at 20\u00b0", charset))
                        .get(20_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void wideEncodingWithoutAMarkIsRefusedByName(String charset) throws IOException {
        assertTrue(refusal(save("1 2\n3 4\n", charset)).contains("without a byte-order mark"));
    }

    @Test
    void typesetSpacesAndMinusSignsBecomePlain() throws IOException {
        assertEquals(List.of("-1 -2"), lines(save("\u22121\u00a0\u22122", "UTF-8")));
    }

    @Test
    void endlessLineIsRefusedWithItsNumber() throws IOException {
        String longest = "1".repeat(TextFile.LONGEST_LINE);
        assertEquals(2, lines(save(longest + "\n" + longest, "UTF-8")).size());
        assertTrue(
                refusal(save("a\nb\n" + longest + longest, "UTF-8")).startsWith("In saved, line 3: The line has more"));
    }

    @Test
    void compressedFileIsRefused() throws IOException {
        assertTrue(refusal(Files.write(scratch.resolve("saved"), new byte[] {0x1f, (byte) 0x8b, 8, 0}))
                .contains("compressed"));
    }

    @Test
    void binaryValuesBehindASignatureStayAsTheyAre() throws IOException {
        byte[] content = {'S', 'D', '\r', 0, (byte) 0xb5};
        try (InputStream in = TextFile.bytes(Files.write(scratch.resolve("saved"), content), "SD")) {
            assertArrayEquals(content, in.readAllBytes());
        }
        try (InputStream in = TextFile.bytes(save("SD \u00b5", "UTF-16"), "SD")) {
            assertEquals("SD \u00b5", new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }
}

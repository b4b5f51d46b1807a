package org.bendlight.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.LineNumberReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.apache.commons.io.input.ReaderInputStream;
import org.bendlight.api.BadInputException;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.ReaderFactory;

/** Reads a text file by lines, in the encoding that juniversalchardet finds. Its faults belong to the key {@code file}. */
public final class TextFile implements AutoCloseable {
    /** The most characters in a line. */
    public static final int LONGEST_LINE = 1 << 20;

    /** The library takes this for text in which it finds no sign of any encoding. */
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** The first bytes of gzip, xz, zip, bzip2 and zstd. */
    private static final String PACKED = "(1f8b08|fd377a585a|504b0304|425a683.31|28b52ffd).*";

    private final Path path;
    private final LineNumberReader lines;

    public TextFile(Path path) {
        this.path = path;
        requireUnpacked(path);
        try {
            lines = new LineNumberReader(
                    new PlainText(ReaderFactory.createBufferedReader(path.toFile(), WINDOWS_1252)));
        } catch (IOException | UnsupportedCharsetException e) {
            throw unreadable(path, e);
        }
    }

    /**
     * Opens a format that may hold binary numbers between its text. A file that starts with the format's signature is given as it is.
     * Any other has been through an editor, so it is text, and is given in UTF-8.
     */
    public static InputStream bytes(Path path, String signature) throws IOException {
        return firstBytes(path).startsWith(HexFormat.of().formatHex(signature.getBytes(StandardCharsets.US_ASCII)))
                ? Files.newInputStream(path)
                : ReaderInputStream.builder()
                        .setReader(new TextFile(path).lines)
                        .setCharset(StandardCharsets.UTF_8)
                        .get();
    }

    /** A piece of text from such a file. */
    public static String decode(Path path, byte[] piece) {
        try {
            return ReaderFactory.createBufferedReader(piece, WINDOWS_1252)
                    .lines()
                    .collect(Collectors.joining("\n"));
        } catch (IOException | UnsupportedCharsetException e) {
            throw unreadable(path, e);
        }
    }

    /** The first five bytes in hexadecimal, where formats have their magic numbers. A missing file is refused. */
    public static String firstBytes(Path path) {
        if (!Files.isRegularFile(path)) {
            throw BadInputException.inFile(
                    "'" + path + "' is missing, or is not a file.",
                    "Check the path; in a case it is relative to the case file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return HexFormat.of().formatHex(in.readNBytes(5));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Refuses a file that is missing or compressed. */
    public static void requireUnpacked(Path path) {
        if (firstBytes(path).matches(PACKED)) {
            throw BadInputException.inFile("'" + path.getFileName() + "' is compressed.", "Unpack it first.");
        }
    }

    public static BadInputException unreadable(Path path, Exception cause) {
        boolean undecoded = cause instanceof CharacterCodingException || cause instanceof UnsupportedCharsetException;
        return undecoded
                ? BadInputException.inFile("'" + path + "' is in no known encoding of text.", "Save it as UTF-8.")
                : BadInputException.inFile("'" + path + "' cannot be read (" + cause + ").", "Check its permissions.");
    }

    /** The next line; null at the end. */
    public @Nullable String next() {
        try {
            return lines.readLine();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Keeps a line from filling the memory, and undoes the spaces and minus signs of word processors and the end mark of DOS. */
    private final class PlainText extends FilterReader {
        private int column;

        PlainText(Reader decoded) {
            super(decoded);
        }

        @Override
        public int read(char[] text, int from, int most) throws IOException {
            int count = in.read(text, from, most);
            int lineStart = from - column;
            for (int i = from; i < from + count; i++) {
                if (text[i] < ' ' || text[i] > '~') {
                    text[i] = plain(text[i]);
                    lineStart = text[i] == '\n' || text[i] == '\r' ? i + 1 : lineStart;
                }
            }
            column = from + count - lineStart;
            if (column > LONGEST_LINE) {
                throw fault(
                        path.getFileName() + ", line " + (lines.getLineNumber() + 1),
                        "The line has more than " + LONGEST_LINE + " characters.",
                        "Check that this is a text file.");
            }
            return count;
        }

        private char plain(char c) {
            return switch (c) {
                case 0 ->
                    throw fault(
                            String.valueOf(path.getFileName()),
                            "The file has NUL bytes, so it is binary, or UTF-16 or UTF-32 without a byte-order mark.",
                            "Save it as UTF-8.");
                case '\u00a0', '\u001a' -> ' ';
                case '\u2212' -> '-';
                default -> c;
            };
        }
    }

    /** The file and the last line read, for messages. */
    public String place() {
        return path.getFileName() + ", line " + lines.getLineNumber();
    }

    public BadInputException fault(String problem, String remedy) {
        return fault(place(), problem, remedy);
    }

    public static BadInputException fault(String place, String problem, String remedy) {
        return BadInputException.inFile("In " + place + ": " + problem, remedy);
    }

    /** A finite decimal number, with E or Fortran's D before an exponent; NaN if the text is none. */
    public static double number(String text) {
        String decimal = text;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '.') {
                if (i == text.length() - 1 || "+-eEdD".indexOf(c) < 0) {
                    return Double.NaN;
                }
                decimal = c == 'd' || c == 'D' ? decimal.replace(c, 'e') : decimal;
            }
        }
        try {
            double value = NumberInput.parseDouble(decimal, true);
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** A piece of a file, cut short and made printable for a message. */
    public static String quote(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text).replaceAll("\\p{Cntrl}", "?") + "'";
    }

    @Override
    public void close() {
        try {
            lines.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }
}

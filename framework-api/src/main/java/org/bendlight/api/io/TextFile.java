package org.bendlight.api.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.bendlight.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads a text file by lines, in any Unicode encoding and with any line ends. Its faults belong to the key {@code file}. */
public final class TextFile implements AutoCloseable {
    /** The most characters in a line. */
    public static final int LONGEST_LINE = 1 << 20;

    /** The first four bytes as a pattern of hexadecimal digits, and how many of them are a byte-order mark. */
    private record Encoding(String start, int mark, String charset) {}

    private static final List<Encoding> ENCODINGS = List.of(
            new Encoding("fffe0000", 4, "UTF-32LE"),
            new Encoding("0000feff", 4, "UTF-32BE"),
            new Encoding("fffe.*", 2, "UTF-16LE"),
            new Encoding("feff.*", 2, "UTF-16BE"),
            new Encoding("..00..00", 0, "UTF-16LE"),
            new Encoding("00..00..", 0, "UTF-16BE"),
            new Encoding("efbbbf.*", 3, "UTF-8"),
            new Encoding(".*", 0, "UTF-8"));

    /** The first bytes of gzip, xz, zip, bzip2 and zstd. */
    private static final String PACKED = "(1f8b08|fd377a585a|504b0304|425a683.31|28b52ffd).*";

    private final Path path;
    private final Reader reader;
    private final char[] buffer = new char[1 << 15];
    private int next;
    private int filled;
    private long line;
    private boolean afterReturn;

    public TextFile(Path path) {
        this.path = path;
        reader = open(path);
        if (isPacked(path)) {
            close();
            throw BadInputException.atKey("file", "'" + path.getFileName() + "' is compressed.", "Unpack it first.");
        }
    }

    private static boolean isPacked(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            return HexFormat.of().formatHex(in.readNBytes(5)).matches(PACKED);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** The file's characters, without a byte-order mark. Bytes that are not UTF-8 become U+FFFD. */
    public static Reader open(Path path) {
        if (!Files.isRegularFile(path)) {
            throw BadInputException.atKey(
                    "file",
                    "'" + path + "' is missing, or is not a file.",
                    "Check the path; in a case it is relative to the case file.");
        }
        try {
            PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), 4);
            byte[] start = in.readNBytes(4);
            String hex = HexFormat.of().formatHex(start);
            Encoding encoding = ENCODINGS.stream()
                    .filter(known -> hex.matches(known.start()))
                    .findFirst()
                    .orElseThrow();
            in.unread(start, encoding.mark(), start.length - encoding.mark());
            return new InputStreamReader(in, Charset.forName(encoding.charset()));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    public static BadInputException unreadable(Path path, IOException cause) {
        return BadInputException.atKey(
                "file", "'" + path + "' cannot be read (" + cause + ").", "Check its permissions.");
    }

    /** The next line; null at the end. */
    public @Nullable String next() {
        StringBuilder text = new StringBuilder();
        while (fill()) {
            char c = buffer[next++];
            boolean skipped = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (!skipped && (c == '\n' || c == '\r')) {
                line++;
                return text.toString();
            }
            if (text.length() >= LONGEST_LINE) {
                line++;
                throw fault(
                        "The line has more than " + LONGEST_LINE + " characters.", "Check that this is a text file.");
            }
            if (!skipped) {
                text.append(c == '\u00a0' || c == '\u001a' ? ' ' : c == '\u2212' ? '-' : c);
            }
        }
        line += text.isEmpty() ? 0 : 1;
        return text.isEmpty() ? null : text.toString();
    }

    private boolean fill() {
        try {
            if (next == filled) {
                filled = Math.max(0, reader.read(buffer));
                next = 0;
            }
            return next < filled;
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** The file and the last line read, for messages. */
    public String place() {
        return path.getFileName() + ", line " + line;
    }

    public BadInputException fault(String problem, String remedy) {
        return fault(place(), problem, remedy);
    }

    public static BadInputException fault(String place, String problem, String remedy) {
        return BadInputException.atKey("file", "In " + place + ": " + problem, remedy);
    }

    /** A finite decimal number, with E or Fortran's D before an exponent; NaN if the text is none. */
    public static double number(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!(c >= '0' && c <= '9') && c != '.' && (i == text.length() - 1 || "+-eEdD".indexOf(c) < 0)) {
                return Double.NaN;
            }
        }
        try {
            double value = Double.parseDouble(text.replace('D', 'e').replace('d', 'e'));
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
            reader.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }
}

package org.bendlight.io.gmsh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** The numbers of a Gmsh file, as text or as binary values. A fault names the line, or in a binary file the byte. */
final class MshInput {
    private static final int LONGEST_WORD = 1000;

    private final ByteBuffer bytes;
    private final String name;
    private boolean binary;

    MshInput(byte[] content, String name) {
        this.name = name;
        bytes = ByteBuffer.wrap(content);
    }

    /** Reads the binary 1 that gives away the byte order. From here on, numbers are binary. */
    void switchToBinary() {
        endLine();
        binary = true;
        if (need(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).getInt() != 1) {
            bytes.order(ByteOrder.BIG_ENDIAN);
        }
    }

    boolean isBinary() {
        return binary;
    }

    /** The next word of text; empty at the end of the file. */
    String word() {
        while (bytes.hasRemaining() && (bytes.get(bytes.position()) & 0xFF) <= ' ') {
            bytes.get();
        }
        int start = bytes.position();
        while (bytes.hasRemaining() && (bytes.get(bytes.position()) & 0xFF) > ' ') {
            bytes.get();
        }
        return new String(
                bytes.array(), start, Math.min(LONGEST_WORD, bytes.position() - start), StandardCharsets.ISO_8859_1);
    }

    void endLine() {
        boolean ended = false;
        while (bytes.hasRemaining() && !ended) {
            byte next = bytes.get();
            ended = next == '\n' || (next == '\r' && bytes.hasRemaining() && bytes.get(bytes.position()) != '\n');
        }
    }

    /** Moves past the end of a section, whatever it holds. */
    void skipTo(String end) {
        byte[] mark = end.getBytes(StandardCharsets.ISO_8859_1);
        for (int at = bytes.position(); at + mark.length <= bytes.limit(); at++) {
            if (Arrays.equals(bytes.array(), at, at + mark.length, mark, 0, mark.length)) {
                bytes.position(at + mark.length);
                return;
            }
        }
        throw fault("The section has no " + end + ".");
    }

    double real() {
        String word = binary ? "" : word();
        double value = binary ? need(Double.BYTES).getDouble() : TextFile.number(word);
        if (!Double.isFinite(value)) {
            throw binary ? fault("A coordinate is not finite.") : notA("number", word);
        }
        return value;
    }

    long integer() {
        return binary ? need(Integer.BYTES).getInt() : textInteger();
    }

    /** A count or tag of version 4, which is eight bytes in binary. */
    long size() {
        return binary ? need(Long.BYTES).getLong() : textInteger();
    }

    long textInteger() {
        String word = word();
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw notA("whole number", word);
        }
    }

    /** Checks a count against what is left of the file, before anything is allocated for it. */
    int count(long count) {
        if (count < 0 || count > bytes.remaining()) {
            throw fault("A count of " + count + " does not fit the size of the file.");
        }
        return (int) count;
    }

    private ByteBuffer need(int count) {
        if (bytes.remaining() < count) {
            throw notA("number", "");
        }
        return bytes;
    }

    private BadInputException notA(String kind, String word) {
        return fault(word.isEmpty() ? "The file ends too early." : TextFile.quote(word) + " is not a " + kind + ".");
    }

    BadInputException fault(String problem) {
        return fault(problem, "Save the mesh again from Gmsh, in format 2.2 or 4.1.");
    }

    BadInputException fault(String problem, String remedy) {
        long lines = IntStream.range(0, bytes.position())
                .filter(i -> bytes.get(i) == '\n')
                .count();
        return TextFile.fault(
                name + (binary ? ", byte " + bytes.position() : ", line " + (1 + lines)), problem, remedy);
    }
}

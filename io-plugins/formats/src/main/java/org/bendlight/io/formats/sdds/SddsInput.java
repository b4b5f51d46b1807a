package org.bendlight.io.formats.sdds;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The bytes of an SDDS file, unpacked if need be, as lines or as binary values, with the place for messages. */
final class SddsInput implements AutoCloseable {
    private final Path path;
    private final InputStream in;
    private final long size;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0).order(ByteOrder.LITTLE_ENDIAN);
    private long offset;
    private long line;
    private boolean binary;

    SddsInput(Path path) {
        this.path = path;
        Optional<Compression> compression = Compression.of(path);
        try {
            size = compression.isPresent() ? compression.get().unpackedSize(path) : Files.size(path);
            in = compression.isPresent() ? compression.get().open(path) : TextFile.bytes(path, "SD");
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    void startBinary(ByteOrder order) {
        binary = true;
        buffer.order(order);
    }

    /** At least as many as are left. */
    long remaining() {
        return size - offset;
    }

    boolean has(int bytes) {
        try {
            while (buffer.remaining() < bytes) {
                byte[] more = in.readNBytes(buffer.compact().remaining());
                buffer.put(more).flip();
                if (more.length == 0) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    /** The buffer, with the next bytes in it. The caller takes exactly those. */
    ByteBuffer take(int bytes) {
        if (!has(bytes)) {
            throw cutShort();
        }
        offset += bytes;
        return buffer;
    }

    /** The text that a piece of a {@link #line} stands for. */
    String decode(String piece) {
        return TextFile.decode(path, piece.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** One character for each byte, since binary values may follow; null at the end. */
    @Nullable
    String line() {
        StringBuilder text = new StringBuilder();
        boolean any = has(1);
        line += any ? 1 : 0;
        while (has(1)) {
            byte[] bytes = buffer.array();
            int from = buffer.position();
            int to = from;
            while (to < buffer.limit() && bytes[to] != '\n' && bytes[to] != '\r') {
                to++;
            }
            take(to - from).position(to);
            if (text.append(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1))
                            .length()
                    > TextFile.LONGEST_LINE) {
                throw fault(
                        "The line has more than " + TextFile.LONGEST_LINE + " characters.", "Check the file's mode.");
            }
            if (buffer.hasRemaining()) {
                if (take(1).get() == '\r' && has(1) && buffer.get(buffer.position()) == '\n') {
                    take(1).get();
                }
                break;
            }
        }
        return any ? text.toString() : null;
    }

    BadInputException cutShort() {
        return fault("The file ends in the middle of a page.", "It may be cut short.");
    }

    BadInputException fault(String problem, String remedy) {
        return TextFile.fault(path.getFileName() + (binary ? ", byte " + offset : ", line " + line), problem, remedy);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }
}

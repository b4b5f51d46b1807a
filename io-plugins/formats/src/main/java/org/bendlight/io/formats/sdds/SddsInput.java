package org.bendlight.io.formats.sdds;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.io.TextFile;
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
        try {
            Reader text = TextFile.open(path);
            Optional<Packing> packing = Packing.of(path);
            if (packing.isPresent()) {
                text.close();
                size = packing.get().unpackedSize(path);
                in = packing.get().open(path);
                return;
            }
            size = Files.size(path);
            byte[] start;
            try (InputStream probe = Files.newInputStream(path)) {
                start = probe.readNBytes(2);
            }
            if (Arrays.equals(start, new byte[] {'S', 'D'})) {
                text.close();
                in = Files.newInputStream(path);
            } else {
                in = narrowed(new BufferedReader(text));
            }
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    /** An ASCII file that an editor has saved with a mark or in UTF-16. */
    private static InputStream narrowed(Reader text) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                int c = text.read();
                return c > 127 ? '?' : c;
            }

            @Override
            public int read(byte[] bytes, int from, int count) throws IOException {
                if (count == 0) {
                    return 0;
                }
                int c = read();
                bytes[from] = (byte) c;
                return c < 0 ? -1 : 1;
            }

            @Override
            public void close() throws IOException {
                text.close();
            }
        };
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
            throw fault("The file ends in the middle of a page.", "It may be cut short.");
        }
        offset += bytes;
        return buffer;
    }

    /** Null at the end. */
    @Nullable
    String line() {
        StringBuilder text = new StringBuilder();
        boolean any = has(1);
        line += any ? 1 : 0;
        while (has(1)) {
            int c = take(1).get() & 0xff;
            if (c == '\r' && has(1) && buffer.get(buffer.position()) == '\n') {
                c = take(1).get();
            }
            if (c == '\n' || c == '\r') {
                break;
            }
            if (text.append((char) c).length() > TextFile.LONGEST_LINE) {
                throw fault(
                        "The line has more than " + TextFile.LONGEST_LINE + " characters.", "Check the file's mode.");
            }
        }
        return any ? text.toString() : null;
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

package org.bendlight.runtime.checkpoint;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.runtime.casefile.Identity;

/**
 * The format of a checkpoint, little-endian throughout: the eight bytes BENDCKPT, the format version as an int, then arrays, each
 * an int length and that many doubles, and last the CRC-32C of all before it. The first array is the text of the run's {@link Identity}.
 */
final class CheckpointFile {

    private static final byte[] MAGIC = "BENDCKPT".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER = MAGIC.length + Integer.BYTES;
    private static final int BUFFER = 1 << 20;

    private CheckpointFile() {}

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns once the file is on the disk. */
    static void write(Path path, Resumable content) throws IOException {
        try (FileChannel channel = FileChannel.open(
                path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            Saving archive = new Saving(channel);
            archive.buffer.put(MAGIC).putInt(Archive.FORMAT);
            content.transfer(archive);
            archive.flush();
            archive.buffer.putInt((int) archive.sum.getValue());
            archive.flush();
            channel.force(true);
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The file's format version; empty if it is damaged. */
    static OptionalInt verify(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            if (channel.size() < HEADER + Integer.BYTES) {
                return OptionalInt.empty();
            }
            Loading archive = new Loading(channel);
            archive.need(HEADER);
            boolean ours = archive.buffer.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC));
            int version = archive.buffer.getInt(MAGIC.length);
            CRC32C sum = new CRC32C();
            for (long left = channel.size() - Integer.BYTES; left > 0; ) {
                archive.need(1);
                int count = (int) Math.min(left, archive.buffer.remaining());
                sum.update(archive.buffer.slice(archive.buffer.position(), count));
                archive.buffer.position(archive.buffer.position() + count);
                left -= count;
            }
            archive.need(Integer.BYTES);
            return ours && archive.buffer.getInt() == (int) sum.getValue()
                    ? OptionalInt.of(version)
                    : OptionalInt.empty();
        }
    }

    /** Whether a file starts as one of these does, or as a crash may leave one: cut short, or with zeros. */
    static boolean looksLikeOne(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] start = in.readNBytes(MAGIC.length);
            return Arrays.equals(start, Arrays.copyOf(MAGIC, start.length))
                    || Arrays.equals(start, new byte[start.length]);
        }
    }

    /** Reads as much of a verified file as the content asks for. */
    static void read(Path path, Resumable content) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            content.transfer(new Loading(channel).pastHeader());
        }
    }

    private static final class Saving implements Archive {
        final ByteBuffer buffer = buffer();
        final CRC32C sum = new CRC32C();
        private final FileChannel channel;

        Saving(FileChannel channel) {
            this.channel = channel;
        }

        void flush() {
            sum.update(buffer.slice(0, buffer.position()));
            try {
                for (buffer.flip(); buffer.hasRemaining(); ) {
                    channel.write(buffer);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            buffer.clear();
        }

        @Override
        public boolean isLoading() {
            return false;
        }

        @Override
        public double[] array(double[] values) {
            saveParts(1, values.length, part -> values);
            return values;
        }

        @Override
        public void saveParts(int parts, int length, IntFunction<double[]> part) {
            room().putInt(length);
            for (int n = 0; n < parts; n++) {
                for (double value : part.apply(n)) {
                    room().putDouble(value);
                }
            }
        }

        private ByteBuffer room() {
            if (buffer.remaining() < Double.BYTES) {
                flush();
            }
            return buffer;
        }
    }

    private static final class Loading implements Archive {
        final ByteBuffer buffer = buffer().limit(0);
        private final FileChannel channel;

        private int format;

        Loading(FileChannel channel) {
            this.channel = channel;
        }

        Loading pastHeader() {
            need(HEADER);
            format = buffer.position(MAGIC.length).getInt();
            return this;
        }

        @Override
        public int format() {
            return format;
        }

        void need(int bytes) {
            try {
                while (buffer.remaining() < bytes) {
                    if (channel.read(buffer.compact()) < 0) {
                        throw new EOFException("The checkpoint ends early");
                    }
                    buffer.flip();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public boolean isLoading() {
            return true;
        }

        @Override
        public double[] array(double[] ignored) {
            return loadPart(0, Integer.MAX_VALUE);
        }

        @Override
        public double[] loadPart(int from, int to) {
            need(Integer.BYTES);
            int length = buffer.getInt();
            double[] values = new double[Math.min(to, length) - Math.min(from, length)];
            for (int i = 0; i < length; i++) {
                need(Double.BYTES);
                double value = buffer.getDouble();
                if (i >= from && i < to) {
                    values[i - from] = value;
                }
            }
            return values;
        }
    }
}

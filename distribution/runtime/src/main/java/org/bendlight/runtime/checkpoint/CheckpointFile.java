package org.bendlight.runtime.checkpoint;

import com.google.common.io.ByteStreams;
import com.google.common.io.LittleEndianDataInputStream;
import com.google.common.io.LittleEndianDataOutputStream;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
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

    /** Arrays pass in pieces of this many doubles, so that none is held twice. */
    private static final int PIECE = 1 << 13;

    private static final int BUFFER = PIECE * Double.BYTES;

    private CheckpointFile() {}

    /** Returns once the file is on the disk. */
    static void write(Path path, Resumable content) throws IOException {
        try (FileChannel channel = FileChannel.open(
                path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            CRC32C sum = new CRC32C();
            LittleEndianDataOutputStream out = new LittleEndianDataOutputStream(
                    new CheckedOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER), sum));
            out.write(MAGIC);
            out.writeInt(Archive.FORMAT);
            content.transfer(new Saving(out, ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN)));
            out.writeInt((int) sum.getValue());
            out.flush();
            channel.force(true);
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The file's format version; empty if it is damaged. */
    static OptionalInt verify(Path path) throws IOException {
        long arrays = Files.size(path) - HEADER - Integer.BYTES;
        if (arrays < 0) {
            return OptionalInt.empty();
        }
        CRC32C sum = new CRC32C();
        try (LittleEndianDataInputStream in =
                new LittleEndianDataInputStream(new CheckedInputStream(open(path), sum))) {
            boolean ours = Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
            int version = in.readInt();
            ByteStreams.exhaust(ByteStreams.limit(in, arrays));
            return ours && (int) sum.getValue() == in.readInt() ? OptionalInt.of(version) : OptionalInt.empty();
        }
    }

    private static InputStream open(Path path) throws IOException {
        return new BufferedInputStream(Files.newInputStream(path), BUFFER);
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
        try (LittleEndianDataInputStream in = new LittleEndianDataInputStream(open(path))) {
            in.skipNBytes(MAGIC.length);
            content.transfer(
                    new Loading(in, in.readInt(), ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN)));
        }
    }

    private record Saving(LittleEndianDataOutputStream out, ByteBuffer piece) implements Archive {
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
            try {
                out.writeInt(length);
                for (int n = 0; n < parts; n++) {
                    double[] values = part.apply(n);
                    for (int from = 0; from < values.length; from += PIECE) {
                        int count = Math.min(PIECE, values.length - from);
                        piece.asDoubleBuffer().put(values, from, count);
                        out.write(piece.array(), piece.arrayOffset(), count * Double.BYTES);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private record Loading(LittleEndianDataInputStream in, int format, ByteBuffer piece) implements Archive {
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
            try {
                int length = in.readInt();
                double[] values = new double[Math.min(to, length) - Math.min(from, length)];
                in.skipNBytes((long) Double.BYTES * Math.min(from, length));
                for (int done = 0; done < values.length; done += PIECE) {
                    int count = Math.min(PIECE, values.length - done);
                    in.readFully(piece.array(), piece.arrayOffset(), count * Double.BYTES);
                    piece.asDoubleBuffer().get(values, done, count);
                }
                in.skipNBytes((long) Double.BYTES * (length - Math.min(to, length)));
                return values;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}

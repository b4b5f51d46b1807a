package org.bendlight.runtime.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.bendlight.api.Archive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointFileTest {
    /** Longer than a few of the pieces in which arrays pass. */
    private static final double[] LONG =
            IntStream.range(0, 30_000).mapToDouble(Math::sqrt).toArray();

    @TempDir
    Path folder;

    private Path written() throws IOException {
        Path file = folder.resolve("checkpoint.bin");
        CheckpointFile.write(file, archive -> {
            archive.array(LONG);
            archive.number(-2);
        });
        return file;
    }

    @Test
    void bytesAreThoseOfTheStatedFormat() throws IOException {
        ByteBuffer expected = ByteBuffer.allocate(24 + 8 * (LONG.length + 1)).order(ByteOrder.LITTLE_ENDIAN);
        expected.put("BENDCKPT".getBytes(StandardCharsets.US_ASCII))
                .putInt(Archive.FORMAT)
                .putInt(LONG.length);
        Arrays.stream(LONG).forEach(expected::putDouble);
        expected.putInt(1).putDouble(-2);
        CRC32C sum = new CRC32C();
        sum.update(expected.array(), 0, expected.position());
        assertArrayEquals(expected.putInt((int) sum.getValue()).array(), Files.readAllBytes(written()));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "9000, 27000", "29999, 40000", "35000, 40000"})
    void aRankLoadsItsPartAndThenWhatFollows(int from, int to) throws IOException {
        CheckpointFile.read(written(), archive -> {
            assertArrayEquals(Arrays.stream(LONG).limit(to).skip(from).toArray(), archive.loadPart(from, to));
            assertEquals(-2, archive.number(0));
        });
    }

    @Test
    void oneWrongBitOrACutShows() throws IOException {
        Path file = written();
        assertEquals(OptionalInt.of(Archive.FORMAT), CheckpointFile.verify(file));
        byte[] bytes = Files.readAllBytes(file);
        for (int length : new int[] {0, 13, bytes.length - 1}) {
            assertEquals(OptionalInt.empty(), CheckpointFile.verify(Files.write(file, Arrays.copyOf(bytes, length))));
        }
        bytes[100_000] ^= 1;
        assertEquals(OptionalInt.empty(), CheckpointFile.verify(Files.write(file, bytes)));
    }
}

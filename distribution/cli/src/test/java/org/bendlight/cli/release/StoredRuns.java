package org.bendlight.cli.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.bendlight.harness.Run;

/**
 * A copy of what a release stored. That release wrote everything under {@code release-VERSION}: {@code stopped} has runs that were
 * killed, and {@code expected} the results of the same runs left alone. Never write those files again.
 */
record StoredRuns(Path folder) {
    /** Where the stored runs took place. Their filled-in cases name files in that folder. */
    private static final String ORIGIN = "/tmp/stored";

    private static final int HEADER = 12;

    static Path of(String release) {
        return Path.of("src/test/resources/release-" + release);
    }

    /** Copies a release's files into the folder, as if its runs had taken place there. */
    StoredRuns copy(String release) throws IOException {
        try (Stream<Path> files = Files.walk(of(release))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(of(release).relativize(file));
                Files.createDirectories(copy.getParent());
                if (file.toString().matches(".*\\.(yaml|json)")) {
                    Files.writeString(copy, Files.readString(file).replace(ORIGIN, folder.toString()));
                } else {
                    byte[] bytes = Files.readAllBytes(file);
                    Files.write(copy, file.endsWith("checkpoint.bin") ? moved(bytes) : bytes);
                }
            }
        }
        return this;
    }

    /** A checkpoint starts with the text of its case, one double for each character, and ends with a checksum. */
    private byte[] moved(byte[] checkpoint) {
        ByteBuffer in =
                ByteBuffer.wrap(checkpoint).order(ByteOrder.LITTLE_ENDIAN).position(HEADER);
        StringBuilder stored = new StringBuilder();
        for (int left = in.getInt(); left > 0; left--) {
            stored.append((char) in.getDouble());
        }
        String text = stored.toString().replace(ORIGIN, folder.toString());
        ByteBuffer out = ByteBuffer.allocate(checkpoint.length + Double.BYTES * (text.length() - stored.length()))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put(checkpoint, 0, HEADER).putInt(text.length());
        text.chars().forEach(out::putDouble);
        out.put(in.limit(checkpoint.length - Integer.BYTES));
        CRC32C sum = new CRC32C();
        sum.update(out.array(), 0, out.position());
        return out.putInt((int) sum.getValue()).array();
    }

    Run resume(String command, String name, String... more) {
        Path out = folder.resolve("stopped/" + name);
        Run run = Run.command(Stream.concat(
                        Stream.of(
                                command,
                                folder.resolve(name + ".yaml").toString(),
                                "--resume",
                                "--out",
                                out.toString()),
                        Stream.of(more))
                .toArray(String[]::new));
        return new Run(run.code(), run.out(), run.err(), out);
    }

    Run expected(String name) {
        return new Run(0, "", "", folder.resolve("expected/" + name));
    }

    /**
     * The stored columns come first, in their order, and have their values. Those that are rounding errors are passed over.
     * So are the positions and momenta of a grid's particles: the releases took those at one time, and not as they cross a plane.
     */
    void assertSameTable(String name, String table, Run found) {
        String header = expected(name).text(table + ".csv").lines().findFirst().orElseThrow();
        assertTrue(found.text(table + ".csv").startsWith(header));
        for (String column : Stream.of(header.split(",", -1))
                .filter(column -> !column.contains("error"))
                .filter(column -> !table.equals("statistics") || column.matches("s_m|particles|.*energy.*"))
                .toList()) {
            double[] values = expected(name).column(table, column);
            double peak = Arrays.stream(values)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            assertArrayEquals(values, found.column(table, column), 1e-8 * peak + 1e-15, column);
        }
    }

    /** Takes a stopped run to its end. It must not start anew. */
    Run fromCheckpoint(String name) throws IOException {
        Run run = resume("run", name).done();
        assertTrue(run.err().contains("goes on from a checkpoint"), run.err());
        return run;
    }
}

package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What release 0.1 offered and stored. That release wrote everything under {@code release-0.1}: {@code stopped} has runs that
 * were killed, and {@code expected} the results of the same runs left alone. Never write these files again.
 */
class ReleaseTest {
    private static final Path STORED = Path.of("src/test/resources/release-0.1");

    /** Where the stored runs took place. Their filled-in cases name files in that folder. */
    private static final String ORIGIN = "/tmp/stored";

    private static final int HEADER = 12;

    @TempDir
    Path scratch;

    @BeforeEach
    void moveTheStoredFilesHere() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = scratch.resolve(STORED.relativize(file));
                Files.createDirectories(copy.getParent());
                if (file.toString().matches(".*\\.(yaml|json)")) {
                    Files.writeString(copy, Files.readString(file).replace(ORIGIN, scratch.toString()));
                } else {
                    byte[] bytes = Files.readAllBytes(file);
                    Files.write(copy, file.endsWith("checkpoint.bin") ? moved(bytes) : bytes);
                }
            }
        }
    }

    /** A checkpoint starts with the text of its case, one double for each character, and ends with a checksum. */
    private byte[] moved(byte[] checkpoint) {
        ByteBuffer in =
                ByteBuffer.wrap(checkpoint).order(ByteOrder.LITTLE_ENDIAN).position(HEADER);
        StringBuilder stored = new StringBuilder();
        for (int left = in.getInt(); left > 0; left--) {
            stored.append((char) in.getDouble());
        }
        String text = stored.toString().replace(ORIGIN, scratch.toString());
        ByteBuffer out = ByteBuffer.allocate(checkpoint.length + Double.BYTES * (text.length() - stored.length()))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put(checkpoint, 0, HEADER).putInt(text.length());
        text.chars().forEach(out::putDouble);
        out.put(in.limit(checkpoint.length - Integer.BYTES));
        CRC32C sum = new CRC32C();
        sum.update(out.array(), 0, out.position());
        return out.putInt((int) sum.getValue()).array();
    }

    private Run resume(String command, String name, String... more) {
        Path folder = scratch.resolve("stopped/" + name);
        Run run = Run.command(Stream.concat(
                        Stream.of(
                                command,
                                scratch.resolve(name + ".yaml").toString(),
                                "--resume",
                                "--out",
                                folder.toString()),
                        Stream.of(more))
                .toArray(String[]::new));
        return new Run(run.code(), run.out(), run.err(), folder);
    }

    private Run expected(String name) {
        return new Run(0, "", "", scratch.resolve("expected/" + name));
    }

    /** The stored columns come first, in their order, and have their values. Those that are rounding errors are passed over. */
    private void assertSameTable(String name, String table, Run found) {
        String header = expected(name).text(table + ".csv").lines().findFirst().orElseThrow();
        assertTrue(found.text(table + ".csv").startsWith(header));
        for (String column : Stream.of(header.split(",", -1))
                .filter(column -> !column.contains("error"))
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

    @ParameterizedTest
    @CsvSource({"cavity, probe", "particles, statistics", "profile, wake", "file, wake"})
    void checkpointResumesToTheResultOfItsRelease(String name, String table) {
        Run run = resume("run", name).done();
        assertTrue(run.err().contains("goes on from a checkpoint"), run.err());
        assertSameTable(name, table, run);
    }

    @Test
    void changedCaseIsStillRefused() {
        Run run = resume("run", "profile", "--set", "source.smoothing=0.2");
        assertEquals(2, run.code());
        assertTrue(run.err().contains("smoothing"), run.err());
    }

    @Test
    void studyKeepsItsFinishedVariantAndRunsTheOtherAlike() {
        Run study = resume("study", "study").done();
        assertTrue(study.err().contains("already finished"), study.err());
        assertEquals(List.of("done", "done"), study.cells("study", "status"));
        assertSameTable("study", "wake-rate", new Run(0, "", "", study.folder().resolve("gap-100-mm_58fbe1a5")));
    }

    @Test
    void trackedCaseGivesItsResultsWithinTheirNumericalError() {
        Run run = Run.ofFile(scratch.resolve("tracked.yaml")).done();
        for (String column : List.of("mean_energy_change_ev", "rms_z_m", "emittance_x_m", "rms_energy_ev", "rms_y_m")) {
            Curves.assertClose(
                    expected("tracked").column("statistics", column), run.column("statistics", column), 5e-3);
        }
    }

    @Test
    void everyComponentAndKeyIsStillThere() throws IOException {
        Set<String> offered = new HashSet<>();
        String role = "";
        String component = "";
        for (String line : Run.command("list", "--markdown").out().lines().toList()) {
            if (line.startsWith("##")) {
                role = line.startsWith("## ") ? line.substring(3) : role;
                component = role + "/" + (line.startsWith("## ") ? "" : line.substring(4)) + ":";
                offered.add(component);
            } else if (line.startsWith("| `")) {
                offered.add(component + line.split("`", -1)[1]);
            }
        }
        for (String line : Files.readAllLines(STORED.resolve("keys.txt"))) {
            String owner = line.substring(0, line.indexOf(':') + 1);
            for (String key : line.substring(owner.length()).split(" ", -1)) {
                assertTrue(offered.contains(owner + key), owner + key);
            }
        }
    }

    @Test
    void everyCommandAndOptionIsStillThere() throws IOException {
        for (String line : Files.readAllLines(STORED.resolve("commands.txt"))) {
            List<String> words = List.of(line.split(" ", -1));
            String help = Run.command(words.get(0), "--help").done().out();
            words.forEach(word -> assertTrue(help.contains(word), line));
        }
    }
}

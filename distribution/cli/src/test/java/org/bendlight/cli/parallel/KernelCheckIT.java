package org.bendlight.cli.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every kernel on Oclgrind, a simulated device that reports each access outside a buffer, each data race and each barrier that
 * only some items reach. PoCL hides all three, and a GPU may not.
 */
class KernelCheckIT {
    /** Oclgrind as an OpenCL driver. Its usual command preloads it instead, which aborts the JVM. */
    private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

    private static final Pattern KERNEL = Pattern.compile("kernel\\s+void\\s+(\\w+)");

    @TempDir
    Path scratch;

    /** The text of each of the plugins' OpenCL files, by its name. */
    private static Map<String, String> sources() {
        Map<String, String> sources = new TreeMap<>();
        try (Stream<Path> files = Files.walk(Run.ROOT)) {
            for (Path file : files.filter(found -> found.toString().matches(".*/src/main/.*\\.cl"))
                    .toList()) {
                sources.put(file.getFileName().toString(), Files.readString(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sources;
    }

    /** The file that a program ends with, after its definitions and what it shares with others. */
    static String fileOf(String program) {
        return sources().entrySet().stream()
                .filter(file -> program.endsWith(file.getValue()))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    /** Oclgrind reports on standard error. The JVM's word on the Vector API and the compiler's count of warnings are dropped. */
    private Run tour(String mode) throws IOException {
        Tool.require(Files.exists(DRIVER), "Oclgrind");
        Files.writeString(scratch.resolve("oclgrind.icd"), DRIVER + "\n");
        Run run = Tool.named("env")
                .call(
                        "OCL_ICD_VENDORS=" + scratch,
                        "OCLGRIND_DATA_RACES=1",
                        "OCLGRIND_UNIFORM_WRITES=1",
                        "OCLGRIND_CHECK_API=1",
                        "OCLGRIND_MAX_ERRORS=10",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:TieredStopAtLevel=1",
                        "-Dguice_bytecode_gen_option=DISABLED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        KernelTour.class.getName(),
                        mode)
                .done();
        return new Run(
                0,
                run.out(),
                run.err()
                        .replaceAll("WARNING: Using incubator.*|\\d+ warnings? generated\\.", "")
                        .strip(),
                scratch);
    }

    @Tag("slow")
    @Test
    void noKernelLeavesItsBuffersOrRaces() throws IOException {
        Run run = tour("all");
        assertEquals("", run.err());
        Set<String> kernels = new TreeSet<>();
        sources()
                .forEach((file, text) ->
                        KERNEL.matcher(text).results().forEach(kernel -> kernels.add(file + " " + kernel.group(1))));
        assertEquals(kernels, new TreeSet<>(run.out().lines().toList()), "The tour must launch every kernel");
    }

    @Test
    void checkerReportsAReadBeforeABufferAndARace() throws IOException {
        String report = tour(KernelTour.FAULTY).err();
        assertTrue(report.contains("Invalid read") && report.contains("data race"), report);
    }
}

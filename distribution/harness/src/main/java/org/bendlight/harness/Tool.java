package org.bendlight.harness;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** A program of someone else's. Where it is absent its tests are skipped, or fail if BENDLIGHT_NO_SKIPS is set. */
public record Tool(String program) {
    /** Debian's Python packages need Debian's interpreter. */
    public static Tool python(String module) {
        Optional<Tool> found = Stream.of("/usr/bin/python3", "python3")
                .map(Tool::new)
                .filter(python ->
                        python.exists() && python.call("-c", "import " + module).code() == 0)
                .findFirst();
        require(found.isPresent(), "Python's " + module);
        return found.orElseThrow();
    }

    public static Tool named(String program) {
        Tool tool = new Tool(program);
        require(tool.exists(), program);
        return tool;
    }

    public static void require(boolean present, String what) {
        assertTrue(present || System.getenv("BENDLIGHT_NO_SKIPS") == null, what + " is not installed");
        if (!present) {
            System.err.println("Skipped: " + what + " is not installed");
        }
        assumeTrue(present, what + " is not installed");
    }

    private boolean exists() {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
    }

    public Run call(String... arguments) {
        return callIn(Path.of(""), arguments);
    }

    /** The run's folder is the working one. */
    public Run callIn(Path folder, String... arguments) {
        try {
            Path err = Files.createTempFile("bendlight", ".err");
            ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(arguments))
                            .toList())
                    .directory(folder.toAbsolutePath().toFile())
                    .redirectError(err.toFile());
            builder.environment().remove("LD_PRELOAD");
            builder.environment().put("LC_ALL", "C");
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            Process process = builder.start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            Run run = new Run(
                    process.onExit().join().exitValue(),
                    out,
                    new String(Files.readAllBytes(err), StandardCharsets.UTF_8),
                    folder);
            Files.delete(err);
            return run;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

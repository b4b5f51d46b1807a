package org.bendlight.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs a script, with NumPy on one thread. */
final class Python {
    private Python() {}

    /** What the script prints; empty if no interpreter can run it. Debian's packages need Debian's interpreter. */
    static Optional<String> run(String script, String... arguments) {
        return runWith("python3", script, arguments).or(() -> runWith("/usr/bin/python3", script, arguments));
    }

    private static Optional<String> runWith(String interpreter, String script, String... arguments) {
        try (InputStream text = Objects.requireNonNull(Python.class.getResourceAsStream(script))) {
            ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(interpreter, "-"), Stream.of(arguments))
                            .toList())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            // Settings that pin OpenBLAS to an older kernel would slow the peer.
            builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
            builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
            Process python = builder.start();
            try (OutputStream in = python.getOutputStream()) {
                text.transferTo(in);
            }
            String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return python.onExit().join().exitValue() == 0 ? Optional.of(output) : Optional.empty();
        } catch (IOException noPython) {
            return Optional.empty();
        }
    }
}

package org.bendlight.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;

/** Runs the NumPy script that does the modal method with LAPACK's eigensolver, on one thread. */
final class LapackPeer {
    private LapackPeer() {}

    /** Its impedance at the reference's wavenumbers, with its own timing; empty if it cannot run here. */
    static Optional<Bench.Timed> sweep(Bench.Timed reference) {
        try (InputStream script = Objects.requireNonNull(LapackPeer.class.getResourceAsStream("modal_peer.py"))) {
            ProcessBuilder builder = new ProcessBuilder(
                            "python3", "-", Integer.toString(reference.table().rows()))
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            // Settings that pin OpenBLAS to an older kernel would slow the peer.
            builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
            builder.environment().put("OPENBLAS_NUM_THREADS", "1");
            Process python = builder.start();
            try (OutputStream in = python.getOutputStream()) {
                script.transferTo(in);
            }
            List<double[]> lines = python.inputReader()
                    .lines()
                    .map(line -> Pattern.compile(" ")
                            .splitAsStream(line)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
            if (lines.size() != 3) {
                return Optional.empty();
            }
            List<Column> columns = List.of(
                    new Column("re_z_ohm", "Re Z", "Ohm", lines.get(1)),
                    new Column("im_z_ohm", "Im Z", "Ohm", lines.get(2)));
            return Optional.of(new Bench.Timed(new Table("impedance", "", columns, List.of()), lines.get(0)[0]));
        } catch (IOException noPython) {
            return Optional.empty();
        }
    }
}

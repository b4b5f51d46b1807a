package org.bendlight.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;

/** Runs the NumPy script that does the modal method with LAPACK's eigensolver, on one thread. */
final class LapackPeer {
    private LapackPeer() {}

    /** The seconds that the script takes as a command, for so many wavenumbers; NaN if it cannot run here. */
    static double commandSeconds(int wavenumbers) {
        long start = System.nanoTime();
        return Python.run("modal_peer.py", Integer.toString(wavenumbers), "1").isPresent()
                ? 1e-9 * (System.nanoTime() - start)
                : Double.NaN;
    }

    /** Its impedance at the reference's wavenumbers, with its own timing; empty if it cannot run here. */
    static Optional<Bench.Timed> sweep(Bench.Timed reference) {
        return Python.run("modal_peer.py", Integer.toString(reference.table().rows()), "3")
                .map(output -> {
                    List<double[]> lines = output.lines()
                            .map(line -> Pattern.compile(" ")
                                    .splitAsStream(line)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                            .toList();
                    List<Column> columns = List.of(
                            new Column("re_z_ohm", "Re Z", "Ohm", lines.get(1)),
                            new Column("im_z_ohm", "Im Z", "Ohm", lines.get(2)));
                    return new Bench.Timed(new Table("impedance", "", columns, List.of()), lines.get(0)[0]);
                });
    }
}

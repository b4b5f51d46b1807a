package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bendlight.api.io.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads a map as elegant prints it: a row "C:", six rows "R1:" to "R6:", and for second order the rows "T11:" to "T66:". */
final class MatrixFile {
    private MatrixFile() {}

    /** The terms by their indices as digits. */
    static Map<String, Double> read(Path path, int order) {
        Map<String, Double> terms = new TreeMap<>();
        try (TextFile file = NamedFiles.open(path)) {
            if (order < 1 || order > 2) {
                throw file.fault("Only maps of first and second order can be used.", "");
            }
            String line = file.next();
            while (line != null && !line.startsWith("C:")) {
                line = file.next();
            }
            row(line, "", 6, file, terms);
            for (int i = 1; i <= 6; i++) {
                row(file.next(), Integer.toString(i), 6, file, terms);
            }
            for (int n = 0; n < 36 && order == 2; n++) {
                row(file.next(), Integer.toString(10 * (n / 6 + 1) + n % 6 + 1), n % 6 + 1, file, terms);
            }
        }
        return terms;
    }

    private static void row(
            @Nullable String line, String indices, int count, TextFile file, Map<String, Double> terms) {
        double[] values = line == null || line.indexOf(':') < 0
                ? new double[0]
                : Pattern.compile("[\\s,]+")
                        .splitAsStream(line.substring(line.indexOf(':') + 1).strip())
                        .mapToDouble(TextFile::number)
                        .toArray();
        if (values.length != count || Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw file.fault("A row with a label and " + count + " numbers belongs here.", "");
        }
        IntStream.range(0, count).forEach(n -> terms.put(indices + (n + 1), values[n]));
    }
}

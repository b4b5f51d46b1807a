package org.bendlight.io.lattice.elegant;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bendlight.io.lattice.line.Includes;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a map as elegant prints it: a row "C:", six rows "R1:" to "R6:", and for second order the rows "T11:" to "T66:". Before version
 * 2019.1.2 the first row had the map's description for its label.
 */
final class MatrixFile {
    private MatrixFile() {}

    /** The terms by their indices as digits. */
    static Map<String, Double> read(Includes files, Path path, int order) {
        Map<String, Double> terms = new TreeMap<>();
        try (TextFile file = files.open(path)) {
            if (order < 1 || order > 2) {
                throw file.fault("Only maps of first and second order can be used.", "");
            }
            String line = file.next();
            while (line != null && !line.startsWith("C:") && numbers(line).length != 6) {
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

    /** Those behind a label. There are none if anything else stands there. */
    private static double[] numbers(@Nullable String line) {
        if (line == null || line.indexOf(':') < 0) {
            return new double[0];
        }
        double[] values = Pattern.compile("[\\s,]+")
                .splitAsStream(line.substring(line.lastIndexOf(':') + 1).strip())
                .mapToDouble(TextFile::number)
                .toArray();
        return Arrays.stream(values).anyMatch(Double::isNaN) ? new double[0] : values;
    }

    private static void row(
            @Nullable String line, String indices, int count, TextFile file, Map<String, Double> terms) {
        double[] values = numbers(line);
        if (values.length != count) {
            throw file.fault("A row with a label and " + count + " numbers belongs here.", "");
        }
        IntStream.range(0, count).forEach(n -> terms.put(indices + (n + 1), values[n]));
    }
}

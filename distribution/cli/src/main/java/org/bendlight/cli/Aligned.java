package org.bendlight.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.StudyRecord;

/** Prints rows with their cells aligned. */
final class Aligned {
    private static final List<String> OF_STUDY =
            List.of("variant", "error", "relative_error", "seconds", "value", "order", "extrapolated", "status");

    private Aligned() {}

    static void print(Map<String, String> rows, PrintWriter out) {
        print(
                rows.entrySet().stream()
                        .map(row -> List.of(row.getKey(), row.getValue()))
                        .toList(),
                out);
    }

    static void print(StudyRecord study, PrintWriter out) {
        List<String> names = OF_STUDY.stream()
                .filter(name -> study.rows().stream().anyMatch(row -> row.containsKey(name)))
                .toList();
        print(
                Stream.concat(
                                Stream.of(names),
                                study.rows().stream()
                                        .map(row -> names.stream()
                                                .map(name -> cell(name, row.getOrDefault(name, "")))
                                                .toList()))
                        .toList(),
                out);
    }

    private static String cell(String name, Object value) {
        if (value instanceof Double number) {
            return String.format(
                    Locale.ROOT,
                    name.endsWith("error") ? "%.2e" : name.matches("seconds|order") ? "%.3g" : "%.7g",
                    number);
        }
        return value.toString().replaceAll("\\p{Cc}", " ");
    }

    private static void print(List<List<String>> rows, PrintWriter out) {
        IntUnaryOperator width = column ->
                rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0) + 2;
        int[] widths = IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
                .map(width)
                .toArray();
        rows.forEach(row -> out.println(IntStream.range(0, row.size())
                .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                .collect(Collectors.joining())
                .stripTrailing()));
    }
}

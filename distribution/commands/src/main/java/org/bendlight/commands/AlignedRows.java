package org.bendlight.commands;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.BeforeAndAfter;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.StudyRecord;

/** Prints rows with their cells aligned. */
final class AlignedRows {
    private static final List<String> OF_STUDY =
            List.of("variant", "error", "relative_error", "seconds", "value", "order", "extrapolated", "status");

    private AlignedRows() {}

    /** The results of the physics by their labels, starting with the bunch before and after. */
    static Map<String, String> summary(List<Headline> headlines) {
        Map<String, String> summary = new LinkedHashMap<>();
        BeforeAndAfter.in(headlines)
                .forEach(pair -> summary.put(
                        pair.label(),
                        pair.before().text() + " -> " + pair.after().text()));
        BeforeAndAfter.others(headlines).forEach(headline -> summary.put(headline.label(), headline.text()));
        return summary;
    }

    static void print(Map<String, String> rows, PrintWriter out) {
        print(
                rows.entrySet().stream()
                        .map(row -> List.of(row.getKey(), row.getValue()))
                        .toList(),
                out);
    }

    /** A scan shows its headlines, and any other study its errors and times. */
    static void print(StudyRecord study, PrintWriter out) {
        if (!study.headlines().isEmpty()) {
            List<List<String>> rows =
                    new ArrayList<>(List.of(line("variant", study.headlines().get(0), Headline::name, "status")));
            for (int i = 0; i < study.rows().size(); i++) {
                Map<String, Object> row = study.rows().get(i);
                rows.add(line(
                        cell("variant", row.getOrDefault("variant", "")),
                        study.headlines().get(i),
                        headline -> Double.isNaN(headline.value()) ? "" : headline.text(),
                        cell("status", row.getOrDefault("status", ""))));
            }
            print(rows, out);
            return;
        }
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

    private static List<String> line(
            String first, List<Headline> headlines, Function<Headline, String> cell, String last) {
        return Stream.of(Stream.of(first), headlines.stream().map(cell), Stream.of(last))
                .flatMap(Function.identity())
                .toList();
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

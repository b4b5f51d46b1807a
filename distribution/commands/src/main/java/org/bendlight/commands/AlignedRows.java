package org.bendlight.commands;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.BeforeAndAfter;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.StudyRecord;

/** Prints rows with their cells aligned. */
final class AlignedRows {
    private static final List<String> OF_STUDY = List.of(
            "error",
            "relative_error",
            "seconds",
            "cpu_seconds",
            "unknowns",
            "steps_taken",
            "value",
            "order",
            "extrapolated",
            "status");
    private static final List<String> OF_SCAN = List.of("cpu_seconds", "unknowns", "steps_taken", "status");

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

    /** A scan shows its headlines, and any other study its errors. Both show their costs, and then why an error is missing. */
    static void print(StudyRecord study, Map<String, String> whyNoError, PrintWriter out) {
        boolean scan = !study.headlines().isEmpty();
        List<String> names = (scan ? OF_SCAN : OF_STUDY)
                .stream()
                        .filter(name -> study.rows().stream().anyMatch(row -> row.containsKey(name)))
                        .toList();
        IntFunction<Stream<Headline>> headlines = n -> scan ? study.headlines().get(n).stream() : Stream.empty();
        List<List<String>> table = new ArrayList<>();
        table.add(line("variant", headlines.apply(0).map(Headline::name), names.stream()));
        for (int n = 0; n < study.rows().size(); n++) {
            Map<String, Object> row = study.rows().get(n);
            table.add(line(
                    cell("variant", row.getOrDefault("variant", "")),
                    headlines.apply(n).map(headline -> Double.isNaN(headline.value()) ? "" : headline.text()),
                    names.stream().map(name -> cell(name, row.getOrDefault(name, "")))));
        }
        print(table, out);
        if (!whyNoError.isEmpty()) {
            out.println("\nWithout an error:");
            Map<String, String> variantsByReason = new LinkedHashMap<>();
            whyNoError.forEach(
                    (variant, why) -> variantsByReason.merge(why, variant, (first, next) -> first + "; " + next));
            variantsByReason.forEach((why, variants) -> out.println("  " + cell("", variants + ": " + why)));
            out.println();
        }
    }

    private static List<String> line(String variant, Stream<String> headlines, Stream<String> cells) {
        return Stream.concat(Stream.concat(Stream.of(variant), headlines), cells)
                .toList();
    }

    private static String cell(String name, Object value) {
        String format = switch (name) {
            case "error", "relative_error" -> "%.2e";
            case "seconds", "cpu_seconds", "order" -> "%.3g";
            case "unknowns", "steps_taken" -> "%.0f";
            default -> "%.7g";
        };
        return value instanceof Double number
                ? String.format(Locale.ROOT, format, number)
                : value.toString().replaceAll("\\p{Cc}", " ");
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

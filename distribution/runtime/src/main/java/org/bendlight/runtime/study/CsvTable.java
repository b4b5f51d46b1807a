package org.bendlight.runtime.study;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.casefile.CaseNode;

/** Reads a reference table, also as a spreadsheet saves it. The last line of text before the numbers is its header. */
final class CsvTable {
    private static final int MOST_ROWS = 2_000_000;

    private CsvTable() {}

    static Table read(Path path) {
        List<String> names = List.of();
        List<double[]> rows = new ArrayList<>();
        char separator = ',';
        try (TextFile file = new TextFile(path)) {
            for (String line = file.next(); line != null; line = file.next()) {
                if (line.matches("[\\s;,\"]*|\\s*#.*")) {
                    continue;
                }
                double[] numbers = cells(line, separator).stream()
                        .mapToDouble(CsvTable::number)
                        .toArray();
                if (rows.isEmpty() && (names.isEmpty() || Arrays.stream(numbers).noneMatch(Double::isFinite))) {
                    separator = line.contains(";") ? ';' : line.contains("\t") ? '\t' : ',';
                    names = cells(CaseNode.fold(line), separator);
                } else if (numbers.length != names.size()
                        || Arrays.stream(numbers).anyMatch(Double::isInfinite)
                        || rows.size() == MOST_ROWS) {
                    throw file.fault(
                            TextFile.quote(line) + " is not one number for each of the " + names.size() + " columns.",
                            "Give a header row with the names of Bendlight's columns, and at most " + MOST_ROWS
                                    + " rows of numbers.");
                } else {
                    rows.add(numbers);
                }
            }
            if (rows.isEmpty()
                    || names.stream()
                            .filter(name -> !name.isEmpty())
                            .collect(Collectors.groupingBy(name -> name))
                            .values()
                            .stream()
                            .anyMatch(same -> same.size() > 1)) {
                throw file.fault(
                        "The table has no rows, or a column twice.", "Give one header row, and numbers below it.");
            }
        }
        List<String> header = names;
        return new Table(
                String.valueOf(path.getFileName()),
                "",
                IntStream.range(0, header.size())
                        .mapToObj(c -> new Column(
                                header.get(c),
                                header.get(c),
                                "",
                                rows.stream().mapToDouble(row -> row[c]).toArray()))
                        .toList(),
                List.of());
    }

    private static List<String> cells(String line, char separator) {
        return Splitter.on(separator).trimResults().splitToList(line.replace("\"", ""));
    }

    /** NaN for an empty cell, and infinite for text. A comma is only left in a cell if it is a decimal one. */
    private static double number(String cell) {
        double value = TextFile.number(cell.replace(',', '.'));
        return Double.isNaN(value) && !cell.isEmpty() ? Double.POSITIVE_INFINITY : value;
    }
}

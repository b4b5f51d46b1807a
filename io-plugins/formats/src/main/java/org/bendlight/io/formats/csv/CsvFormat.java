package org.bendlight.io.formats.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.FileFormat;
import org.bendlight.api.result.Column;
import org.bendlight.io.text.NumberTable;
import org.bendlight.io.text.Separator;
import org.bendlight.io.text.TextFile;

/** A table with named columns, also as a spreadsheet saves it. The last line of text before the numbers is its header. */
public final class CsvFormat implements FileFormat {
    private static final int MOST_ROWS = 2_000_000;

    /** It gives way to any format that can say more of the file. */
    @Override
    public int fit(Path file, String start) {
        List<String> lines = start.lines().limit(2).toList();
        if (lines.size() < 2 || NumberTable.width(lines.get(0)) > 0) {
            return 0;
        }
        int names = separator(lines.get(0)).split(lines.get(0)).size();
        return NumberTable.width(lines.get(1)) == Math.max(2, names) ? 5 : 0;
    }

    @Override
    public Map<String, Object> inspect(Path file, Optional<String> line) {
        List<Column> columns = table(file).orElseThrow();
        Map<String, Object> facts =
                new LinkedHashMap<>(Map.of("rows", columns.get(0).values().length));
        facts.put("column_names", columns.stream().map(Column::name).toList());
        return facts;
    }

    @Override
    public Optional<List<Column>> table(Path path) {
        List<String> names = List.of();
        Separator separator = Separator.COMMA;
        List<double[]> rows = new ArrayList<>();
        try (NumberTable file = new NumberTable(path)) {
            for (String line = file.nextLine(); line != null; line = file.nextLine()) {
                if (NumberTable.isComment(line)) {
                    continue;
                }
                List<String> cells = separator.split(line);
                long numbers = cells.stream()
                        .mapToDouble(NumberTable::number)
                        .filter(Double::isFinite)
                        .count();
                if (rows.isEmpty() && (names.isEmpty() || numbers == 0)) {
                    separator = separator(line);
                    names = separator.split(line);
                } else if (cells.size() == names.size()
                        && numbers == filled(cells).size()
                        && rows.size() < MOST_ROWS) {
                    rows.add(file.numbers(separator, cells));
                } else {
                    throw file.fault(
                            TextFile.quote(line) + " is not one number for each of the " + names.size() + " columns.",
                            "Give a header row with the names of Bendlight's columns, and at most " + MOST_ROWS
                                    + " rows of numbers.");
                }
            }
            Stream<String> folded = filled(names).stream().map(name -> name.toLowerCase(Locale.ROOT));
            if (rows.isEmpty() || folded.distinct().count() < filled(names).size()) {
                throw file.fault(
                        "The table has no rows, or a column twice.", "Give one header row, and numbers below it.");
            }
        }
        return Optional.of(columns(names, rows));
    }

    private static Separator separator(String header) {
        return header.contains(";") ? Separator.SEMICOLON : header.contains("\t") ? Separator.TAB : Separator.COMMA;
    }

    private static List<String> filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    private static List<Column> columns(List<String> names, List<double[]> rows) {
        return IntStream.range(0, names.size())
                .mapToObj(c -> Column.of(names.get(c), names.get(c), "", rows, row -> row[c]))
                .toList();
    }
}

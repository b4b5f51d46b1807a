package org.bendlight.io.formats.csv;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.api.result.Table;
import org.bendlight.io.text.TextRows;

/** One header row, commas, and numbers that read back to the same double. A missing value is an empty field. */
public final class CsvWriter implements ResultWriter {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

    /** A signed value of a varied key, such as -2 m or -0.5 /m^2. It calls nothing, and scripts must read it as it was written. */
    private static final Pattern QUANTITY =
            Pattern.compile("[+-](\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?( ?(1?/)?\\p{L}+(/\\p{L}+)?(\\^-?\\d)?)?");

    @Override
    public void write(Table table, Folder folder) throws IOException {
        folder.write(table.name() + ".csv", out -> {
            out.write(line(table.columns().stream().map(Column::name)).getBytes(StandardCharsets.UTF_8));
            TextRows.write(
                    table.rows(),
                    (text, row) -> text.append(line(table.columns().stream().map(column -> column.values()[row]))),
                    out,
                    RunContext.QUIET);
        });
    }

    /** Adding zero turns −0.0 into 0.0. */
    private static String number(double value) {
        return Double.isNaN(value) ? "" : TextRows.number(value + 0.0).replace('E', 'e');
    }

    @Override
    public void finish(StudyRecord study, Folder folder) throws IOException {
        StringBuilder text = new StringBuilder(line(study.columns().stream()));
        study.rows()
                .forEach(row -> text.append(line(study.columns().stream().map(name -> row.getOrDefault(name, "")))));
        folder.writeText(study.name() + ".csv", text);
    }

    private static String line(Stream<?> values) {
        return values.map(value -> value instanceof Double number ? number(number) : quoted(value.toString()))
                .collect(Collectors.joining(",", "", "\n"));
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula. Some of them also split cells at semicolons and tabs. */
    private static String quoted(String text) {
        String inert =
                FORMULA.matcher(text).lookingAt() && !QUANTITY.matcher(text).matches() ? "'" + text : text;
        return inert.matches("[^,;\"\\t\\r\\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}

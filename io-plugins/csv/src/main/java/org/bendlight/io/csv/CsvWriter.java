package org.bendlight.io.csv;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.api.result.Table;

/** One header row, commas, and numbers that read back to the same double. A missing value is an empty field. */
final class CsvWriter implements ResultWriter {
    @Override
    public void write(Table table, Folder folder) throws IOException {
        folder.write(table.name() + ".csv", out -> {
            Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            text.write(line(table, Column::name));
            for (int i = 0; i < table.rows(); i++) {
                int row = i;
                text.write(line(table, column -> number(column.values()[row])));
            }
            text.flush();
        });
    }

    private static String line(Table table, Function<Column, String> field) {
        return table.columns().stream().map(field).collect(Collectors.joining(",", "", "\n"));
    }

    /** Adding zero turns −0.0 into 0.0. */
    private static String number(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value + 0.0).replace('E', 'e');
    }

    @Override
    public void finish(StudyRecord study, Folder folder) throws IOException {
        StringBuilder text = new StringBuilder(cells(study.columns().stream()));
        study.rows()
                .forEach(row -> text.append(cells(study.columns().stream().map(name -> row.getOrDefault(name, "")))));
        folder.writeText("study.csv", text);
    }

    private static String cells(Stream<?> values) {
        return values.map(value -> value instanceof Double number ? number(number) : quoted(value.toString()))
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String quoted(String text) {
        return text.matches("[^,\"\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}

package org.bendlight.io.formats.sdds;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.result.Table;
import org.bendlight.io.text.TextRows;

/** Writes SDDS version 1: one page of double columns, little-endian if binary. A missing value is NaN. */
record SddsFile(String name, String description, int rows, List<Field> columns, List<Field> parameters) {
    /** A column whose values are made as they are written. A parameter is one with a single value. */
    record Field(String name, String label, String unit, IntToDoubleFunction value) {}

    static SddsFile of(Table table) {
        List<Field> columns = table.columns().stream()
                .map(column -> new Field(column.name(), column.label(), column.unit(), i -> column.values()[i]))
                .toList();
        return new SddsFile(table.name(), table.description(), table.rows(), columns, List.of());
    }

    void write(boolean binary, ResultWriter.Folder folder, RunContext threads) throws IOException {
        folder.write(name + ".sdds", out -> {
            out.write(header(binary).getBytes(StandardCharsets.US_ASCII));
            if (binary) {
                binaryPage(out);
            } else {
                asciiPage(out, threads);
            }
        });
    }

    private String header(boolean binary) {
        StringBuilder header = new StringBuilder(binary ? "SDDS1\n!# little-endian\n" : "SDDS1\n");
        header.append(
                "&description text=" + quoted(description) + ", contents=" + quoted("Bendlight " + name) + ", &end\n");
        for (Field parameter : parameters) {
            header.append("&parameter name=" + parameter.name() + ", units=" + quoted(parameter.unit())
                    + ", type=double, fixed_value=" + parameter.value().applyAsDouble(0) + ", &end\n");
        }
        for (Field column : columns) {
            header.append("&column name=" + column.name()
                    + (column.unit().isEmpty() ? "" : ", units=" + quoted(column.unit())) + ", description="
                    + quoted(column.label()) + ", type=double, &end\n");
        }
        return header + "&data mode=" + (binary ? "binary" : "ascii") + ", &end\n";
    }

    private static String quoted(String text) {
        return '"' + text.replaceAll("[\\\\\"!]", "\\\\$0").replaceAll("\\s", " ") + '"';
    }

    private void asciiPage(OutputStream out, RunContext threads) throws IOException {
        out.write((rows + "\n").getBytes(StandardCharsets.US_ASCII));
        TextRows.write(
                rows,
                (text, row) -> {
                    double[] values = new double[columns.size()];
                    Arrays.setAll(values, c -> columns.get(c).value().applyAsDouble(row));
                    TextRows.append(text, values).append('\n');
                },
                out,
                threads);
    }

    private void binaryPage(OutputStream out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * columns.size()).order(ByteOrder.LITTLE_ENDIAN);
        out.write(buffer.putInt(rows).array(), 0, Integer.BYTES);
        for (int row = 0; row < rows; row++) {
            buffer.clear();
            for (Field column : columns) {
                buffer.putDouble(column.value().applyAsDouble(row));
            }
            out.write(buffer.array());
        }
    }
}

package org.bendlight.io.formats.sdds;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Table;

/** Writes SDDS version 1: one page of double columns, little-endian if binary. A missing value is NaN. */
record SddsFile(boolean binary) {
    /** A column whose values are made as they are written. A parameter is one with a single value. */
    record Field(String name, String label, String unit, IntToDoubleFunction value) {}

    record Page(String name, String description, int rows, List<Field> columns, List<Field> parameters) {}

    void write(Table table, ResultWriter.Folder folder) throws IOException {
        List<Field> columns = table.columns().stream()
                .map(column -> new Field(column.name(), column.label(), column.unit(), i -> column.values()[i]))
                .toList();
        write(new Page(table.name(), table.description(), table.rows(), columns, List.of()), folder);
    }

    void write(Page page, ResultWriter.Folder folder) throws IOException {
        folder.write(page.name() + ".sdds", out -> {
            out.write(header(page).getBytes(StandardCharsets.US_ASCII));
            if (binary) {
                binaryPage(page, out);
            } else {
                asciiPage(page, out);
            }
        });
    }

    private String header(Page page) {
        StringBuilder header = new StringBuilder(binary ? "SDDS1\n!# little-endian\n" : "SDDS1\n");
        header.append("&description text=" + quoted(page.description()) + ", contents="
                + quoted("Bendlight " + page.name()) + ", &end\n");
        for (Field parameter : page.parameters()) {
            header.append("&parameter name=" + parameter.name() + ", units=" + quoted(parameter.unit())
                    + ", type=double, fixed_value=" + parameter.value().applyAsDouble(0) + ", &end\n");
        }
        for (Field column : page.columns()) {
            header.append("&column name=" + column.name()
                    + (column.unit().isEmpty() ? "" : ", units=" + quoted(column.unit())) + ", description="
                    + quoted(column.label()) + ", type=double, &end\n");
        }
        return header + "&data mode=" + (binary ? "binary" : "ascii") + ", &end\n";
    }

    private static String quoted(String text) {
        return '"' + text.replaceAll("[\\\\\"!]", "\\\\$0").replaceAll("\\s", " ") + '"';
    }

    private static void asciiPage(Page page, OutputStream out) throws IOException {
        out.write((page.rows() + "\n").getBytes(StandardCharsets.US_ASCII));
        for (int row = 0; row < page.rows(); row++) {
            StringJoiner line = new StringJoiner(" ", "", "\n");
            for (Field column : page.columns()) {
                line.add(Double.toString(column.value().applyAsDouble(row)));
            }
            out.write(line.toString().getBytes(StandardCharsets.US_ASCII));
        }
    }

    private static void binaryPage(Page page, OutputStream out) throws IOException {
        ByteBuffer buffer =
                ByteBuffer.allocate(Double.BYTES * page.columns().size()).order(ByteOrder.LITTLE_ENDIAN);
        out.write(buffer.putInt(page.rows()).array(), 0, Integer.BYTES);
        for (int row = 0; row < page.rows(); row++) {
            buffer.clear();
            for (Field column : page.columns()) {
                buffer.putDouble(column.value().applyAsDouble(row));
            }
            out.write(buffer.array());
        }
    }
}

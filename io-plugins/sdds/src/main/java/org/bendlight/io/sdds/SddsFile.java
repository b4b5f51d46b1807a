package org.bendlight.io.sdds;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;

/** Writes SDDS version 1: one page of double columns, little-endian if binary. A missing value is NaN. */
record SddsFile(boolean binary) {
    /** Each parameter is a column of one value. */
    void write(Table table, List<Column> parameters, ResultWriter.Folder folder) throws IOException {
        folder.write(table.name() + ".sdds", out -> {
            out.write(header(table, parameters).getBytes(StandardCharsets.US_ASCII));
            if (binary) {
                binaryPage(table, out);
            } else {
                asciiPage(table, out);
            }
        });
    }

    private String header(Table table, List<Column> parameters) {
        StringBuilder header = new StringBuilder(binary ? "SDDS1\n!# little-endian\n" : "SDDS1\n");
        header.append("&description text=" + quoted(table.description()) + ", contents="
                + quoted("Bendlight " + table.name()) + ", &end\n");
        for (Column parameter : parameters) {
            header.append("&parameter name=" + parameter.name() + ", units=" + quoted(parameter.unit())
                    + ", type=double, fixed_value=" + parameter.values()[0] + ", &end\n");
        }
        for (Column column : table.columns()) {
            header.append("&column name=" + column.name()
                    + (column.unit().isEmpty() ? "" : ", units=" + quoted(column.unit())) + ", description="
                    + quoted(column.label()) + ", type=double, &end\n");
        }
        return header + "&data mode=" + (binary ? "binary" : "ascii") + ", &end\n";
    }

    private static String quoted(String text) {
        return '"' + text.replaceAll("[\\\\\"!]", "\\\\$0").replaceAll("\\s", " ") + '"';
    }

    private static void asciiPage(Table table, OutputStream out) throws IOException {
        out.write((table.rows() + "\n").getBytes(StandardCharsets.US_ASCII));
        for (int row = 0; row < table.rows(); row++) {
            StringJoiner line = new StringJoiner(" ", "", "\n");
            for (Column column : table.columns()) {
                line.add(Double.toString(column.values()[row]));
            }
            out.write(line.toString().getBytes(StandardCharsets.US_ASCII));
        }
    }

    private static void binaryPage(Table table, OutputStream out) throws IOException {
        ByteBuffer buffer =
                ByteBuffer.allocate(Double.BYTES * table.columns().size()).order(ByteOrder.LITTLE_ENDIAN);
        out.write(buffer.putInt(table.rows()).array(), 0, Integer.BYTES);
        for (int row = 0; row < table.rows(); row++) {
            buffer.clear();
            for (Column column : table.columns()) {
                buffer.putDouble(column.values()[row]);
            }
            out.write(buffer.array());
        }
    }
}

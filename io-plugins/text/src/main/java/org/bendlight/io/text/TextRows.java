package org.bendlight.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.ObjIntConsumer;
import org.bendlight.api.RunContext;

/** Writes the rows of a long table. Turning numbers into digits takes far longer than writing those, so all threads share it. */
public final class TextRows {
    private static final int ROWS_OF_A_TASK = 256;
    private static final int TASKS_AT_ONCE = 128;

    private TextRows() {}

    /** The fewest digits that read back to the same double, in the form of {@link Double#toString}, which is several times slower. */
    public static String number(double value) {
        return NumberOutput.toString(value, true);
    }

    /** Appends some numbers, with a space between them. */
    public static StringBuilder append(StringBuilder text, double... values) {
        for (int n = 0; n < values.length; n++) {
            text.append(n == 0 ? "" : " ").append(number(values[n]));
        }
        return text;
    }

    /** {@code row} appends the row of an index, with its line feed. Several threads call it at once. */
    public static void write(int rows, ObjIntConsumer<StringBuilder> row, OutputStream out, RunContext threads)
            throws IOException {
        for (int done = 0; done < rows; ) {
            int first = done;
            int count = Math.min(rows - first, ROWS_OF_A_TASK * TASKS_AT_ONCE);
            byte[][] texts = new byte[(count + ROWS_OF_A_TASK - 1) / ROWS_OF_A_TASK][];
            threads.inParallel(texts.length, task -> {
                StringBuilder text = new StringBuilder();
                for (int i = task * ROWS_OF_A_TASK; i < Math.min(count, (task + 1) * ROWS_OF_A_TASK); i++) {
                    row.accept(text, first + i);
                }
                texts[task] = text.toString().getBytes(StandardCharsets.UTF_8);
            });
            for (byte[] text : texts) {
                out.write(text);
            }
            done += count;
        }
    }
}

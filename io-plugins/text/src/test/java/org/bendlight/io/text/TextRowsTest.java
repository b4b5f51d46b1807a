package org.bendlight.io.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.bendlight.api.RunContext;
import org.junit.jupiter.api.Test;

class TextRowsTest {
    @Test
    void anyFiniteNumbersReadBackToTheBitAndInTheirOrder() throws IOException {
        double[] values = new SplittableRandom(1)
                .longs(40_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TextRows.write(
                values.length, (text, row) -> TextRows.append(text, values[row]).append('\n'), out, RunContext.QUIET);
        String text = out.toString(StandardCharsets.UTF_8);
        assertArrayEquals(values, text.lines().mapToDouble(Double::parseDouble).toArray());
        assertArrayEquals(values, text.lines().mapToDouble(TextFile::number).toArray());
    }
}

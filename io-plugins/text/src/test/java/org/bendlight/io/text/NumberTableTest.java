package org.bendlight.io.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here, a slash ends a line. */
class NumberTableTest {
    @TempDir
    Path scratch;

    private double[] numbers(String table) throws IOException {
        try (NumberTable file =
                new NumberTable(Files.writeString(scratch.resolve("table"), table.replace('/', '\n')))) {
            return Stream.generate(file::nextLine)
                    .takeWhile(Objects::nonNull)
                    .flatMapToDouble(line -> DoubleStream.of(file.numbers(line)))
                    .toArray();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.125 -2/0.5 3",
                "1.125,-2,/,,/0.5,3,",
                "1,125;-2/0,5;3",
                "1,125 -2/0,5 3",
                "1.125D0\t-2/5d-1\t3",
                "\"1,125\",\"-2\"/\"0,5\",\"3\"",
                "\"1.125,-2\"/\"0.5,3\"",
                "1.125;-2/0.5;3",
                "title/1.125 -2/5e-1 3"
            })
    void everySpellingGivesTheSameNumbers(String table) throws IOException {
        assertArrayEquals(new double[] {1.125, -2, 0.5, 3}, numbers(table));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 1/1,000 2.5", "0;1/1,000;2", "0;1/1.000;2", "0,1/\"1,000\",2", "0,5\t1/1.000\t2"})
    void markThatMaySetOffThousandsIsRefused(String table) {
        String problem =
                assertThrows(BadInputException.class, () -> numbers(table)).problem();
        assertTrue(problem.startsWith("In table, line 2") && problem.contains("thousands"), problem);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"# 1 2|true", "! title|true", "#DIV/0!,2|false", "#N/A;2|false", "1 2|false"})
    void errorOfASpreadsheetIsNoComment(String line, boolean comment) {
        assertEquals(comment, NumberTable.isComment(line));
    }
}

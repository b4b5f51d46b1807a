package org.bendlight.io.formats.csv;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Column;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here, a bar ends a line. */
class CsvFormatTest {
    @TempDir
    Path scratch;

    private List<Column> read(String table) throws IOException {
        return new CsvFormat()
                .table(Files.writeString(scratch.resolve("table.csv"), table.replace('|', '\n')))
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "z,w|1.125,|0.5,3",
                "From run 7||\"z\";\"w\"|1,125;|# late|0,5;3|;",
                "z\tw|1.125\t|0.5\t3",
                "z, w|\"1,125\",\"\"|\"0,5\",3"
            })
    void spreadsheetFormsGiveTheSameColumns(String table) throws IOException {
        List<Column> columns = read(table);
        assertEquals(List.of("z", "w"), columns.stream().map(Column::name).toList());
        assertArrayEquals(new double[] {1.125, 0.5}, columns.get(0).values());
        assertArrayEquals(new double[] {Double.NaN, 3}, columns.get(1).values());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "z;w|1;1,000@thousands",
                "z,w|1,2|#DIV/0!,3@line 3",
                "z,w|1,2,3@line 2",
                "z,Z|1,2@twice",
                "z,w@no rows"
            })
    void doubtfulTableIsRefused(String table, String words) {
        String problem =
                assertThrows(BadInputException.class, () -> read(table)).problem();
        assertTrue(problem.contains(words), problem);
    }
}

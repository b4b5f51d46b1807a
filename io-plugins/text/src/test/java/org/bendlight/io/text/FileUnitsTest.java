package org.bendlight.io.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileUnitsTest {
    @ParameterizedTest
    @CsvSource({
        "microns, m, 1e-6",
        "$gm$rm, m, 1e-6",
        "FS, s, 1e-15",
        "mA, A, 1e-3",
        "MA, A, 1e6",
        "kiloamps, A, 1e3",
        "mev/c, eV/c, 1e6",
        "GeV / c, eV/c, 1e9"
    })
    void labelGivesItsSize(String label, String base, double size) {
        assertEquals(OptionalDouble.of(size), FileUnits.size(label, base));
    }

    /** These are what other code pages make of the micro sign of Windows-1252. */
    @ParameterizedTest
    @ValueSource(strings = {"\u0445m", "\u0385m", "\u00e6m", "\ufffdm", "\u00c2\u00b5m"})
    void misreadMicroIsNoUnit(String label) {
        assertEquals(OptionalDouble.empty(), FileUnits.size(label, "m"));
    }
}

package org.bendlight.api.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiPrefixTest {
    @ParameterizedTest
    @CsvSource({
        "m, m, 1",
        "mm, m, 1e-3",
        "\u00b5m, m, 1e-6",
        "MeV, eV, 1e6",
        "meV, eV, 1e-3",
        "V/pC/mm, V/C/m, 1e15",
        "kV/pC, V/pC, 1e3"
    })
    void prefixesCountAboveAndBelowTheStroke(String unit, String base, double size) {
        assertEquals(OptionalDouble.of(size), SiPrefix.sizeOf(unit, base));
    }

    @ParameterizedTest
    @CsvSource({"ms, m", "Km, m", "V/pC, V/C/m", "mm^2, m^2", "\u0445m, m"})
    void otherUnitHasNoPower(String unit, String base) {
        assertEquals(OptionalInt.empty(), SiPrefix.powerOf(unit, base));
    }
}

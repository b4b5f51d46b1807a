package org.bendlight.runtime.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    private static final Map<String, Integer> LENGTHS =
            Map.of("km", 3, "m", 0, "cm", -2, "mm", -3, "um", -6, "µm", -6, "μm", -6, "nm", -9);

    @Property(seed = "1")
    void aLengthIsTheSameDoubleInEveryUnit(
            @ForAll int digits, @ForAll @IntRange(min = -12, max = 3) int power, @ForAll boolean spaced) {
        BigDecimal metres = BigDecimal.valueOf(digits).scaleByPowerOfTen(power);
        LENGTHS.forEach((unit, exponent) -> {
            String gap = spaced ? " " : "";
            assertEquals(
                    metres.doubleValue(),
                    Units.parse(metres.scaleByPowerOfTen(-exponent) + gap + unit, Dimension.LENGTH));
            assertEquals(
                    metres.doubleValue(),
                    Units.parse(
                            metres.scaleByPowerOfTen(exponent).toPlainString() + gap + "/" + unit,
                            Dimension.INVERSE_LENGTH));
        });
    }

    @Property(seed = "2")
    void anyTextIsReadOrRefused(
            @ForAll byte number, @ForAll @StringLength(max = 6) String tail, @ForAll Dimension dimension) {
        try {
            assertTrue(Double.isFinite(Units.parse(number + tail, dimension)));
        } catch (BadInputException fault) {
            assertFalse(fault.remedy().isBlank());
        }
    }

    @Property(seed = "3")
    void aUnitFitsOnlyItsOwnDimension(@ForAll Dimension written, @ForAll Dimension wanted) {
        if (written == wanted) {
            assertEquals(2.5, Units.parse(written.format(2.5), wanted));
        } else {
            assertThrows(BadInputException.class, () -> Units.parse(written.format(2.5), wanted));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1 meV, ENERGY, 1e-3",
        "1 MeV, ENERGY, 1e6",
        "5eV, ENERGY, 5",
        "1e3eV, ENERGY, 1e3",
        "010 m, LENGTH, 10",
        "1.5D-3 m, LENGTH, 1.5e-3",
        "8 1/mm, INVERSE_LENGTH, 8000",
        "1/mm, INVERSE_LENGTH, 1000",
        "8 mm^-1, INVERSE_LENGTH, 8000",
        "8 mm⁻¹, INVERSE_LENGTH, 8000",
        "2 /cm², INVERSE_AREA, 2e4",
        "180 deg, ANGLE, 3.141592653589793",
        "-100 mrad, ANGLE, -0.1",
        "5 kG, MAGNETIC_FIELD, 0.5"
    })
    void readsWhatPeopleWrite(String text, Dimension dimension, double value) {
        assertEquals(value, Units.parse(text, dimension));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 MM", "1 Mm", "1,5 mm", "1 000 mm", "NaN m", "1e999 m", "0x10 m", "mm", "1 m m", "0"})
    void refusesWhatIsNotClearlyALength(String text) {
        assertThrows(BadInputException.class, () -> Units.parse(text, Dimension.LENGTH));
    }
}

package org.bendlight.io.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisScaleTest {
    @ParameterizedTest
    @CsvSource({
        "m, 4e-5, x (\u00b5m), 40",
        "eV, 4e6, x (MeV), 4",
        "1/m, 4e3, x (1/mm), 4",
        "Ohm, 4e3, x (k\u03a9), 4",
        "deg, 4e-3, x (1e-3 deg), 4",
        "'', 40, x, 40"
    })
    void prefixKeepsTheTicksShort(String unit, double high, String title, String lastTick) {
        AxisScale scale = new AxisScale("x", unit, 0, high);
        assertEquals(title, scale.title());
        assertEquals(lastTick, scale.ticks(4).get(high));
    }

    @Test
    void logarithmicAxisHasEvenDecades() {
        AxisScale scale = new AxisScale("x", "", 1, 1000, true);
        assertEquals(
                List.of(1.0, 10.0, 100.0, 1000.0), List.copyOf(scale.ticks(4).keySet()));
        assertEquals(1.0 / 3, scale.share(10), 1e-15);
    }
}

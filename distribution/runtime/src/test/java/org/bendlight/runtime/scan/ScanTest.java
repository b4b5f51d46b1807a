package org.bendlight.runtime.scan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.bendlight.api.result.Figure;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.study.Study;
import org.bendlight.runtime.variant.Decay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanTest {
    @TempDir
    Path folder;

    @Test
    void eachHeadlineIsACurveOverTheVariedPhysics() {
        Study.Outcome scan = Decay.study(
                folder, 2, "{vary: {key: source.rate, from: 0.5 Hz, to: 8 Hz, points: 5, logarithmic: true}}");
        Figure figure = scan.results().figures().stream()
                .filter(found -> found.name().equals("scan-y_end"))
                .findFirst()
                .orElseThrow();
        double[] rates = {0.5, 1, 2, 4, 8};
        assertTrue(figure.x().logarithmic());
        assertArrayEquals(rates, figure.curves().get(0).x());
        assertArrayEquals(
                Arrays.stream(rates).map(rate -> Math.pow(1 - rate / 10, 10)).toArray(),
                figure.curves().get(0).y(),
                1e-15);
        assertTrue(String.valueOf(scan.whyNoError().get("all")).contains("this is a scan"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from: 1 Hz, to: 2 m, points: 3                   | is a length, but this key is a frequency
            from: 1 Hz, to: 2 Hz                             | no usable number of points
            from: 1 Hz, to: 0.001 kHz, points: 3             | ends where it starts
            to: 1 Hz, points: 3                              | 'from' is missing
            from: 1 Hz, to: 2 Hz, points: 3, values: [1 Hz]  | Both values and a range
            """)
    void aFaultyRangeIsRefused(String range, String cure) {
        String message = assertThrows(
                        RefusedException.class,
                        () -> Decay.study(folder, 1, "{vary: {key: source.rate, " + range + "}}"))
                .getMessage();
        assertTrue(message.contains(cure), message);
    }
}

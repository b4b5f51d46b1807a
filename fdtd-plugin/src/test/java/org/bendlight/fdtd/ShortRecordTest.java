package org.bendlight.fdtd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.bendlight.api.model.Constants;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A short record gives all resonances of a box, or none. */
class ShortRecordTest {
    private static final String BOX = """
        solver: fdtd
        dimensions: 2
        duration: 4 ns
        chamber: {type: box, length: 80 mm, width: 60 mm}
        discretization: {cell: {z: 1 mm, x: 1 mm}}
        source: {type: pulse, at: {z: 17 mm, x: 11 mm}, direction: {z: 1, x: 1}, frequency: 2.7 GHz, bandwidth: 6 GHz}
        diagnostics: [{type: resonances, at: {z: -23 mm, x: 9 mm}, from: 1 GHz, to: 3.8 GHz}]
        """;

    @TempDir
    Path scratch;

    private static double mode(int alongZ, int alongX) {
        return Constants.SPEED_OF_LIGHT / 2 * Math.hypot(alongZ / 0.08, alongX / 0.06);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3 GHz", "5 GHz", "6 GHz", "8 GHz"})
    void everyModeOfTheBandIsFound(String bandwidth) {
        assertArrayEquals(
                new double[] {mode(1, 0), mode(0, 1), mode(1, 1), mode(2, 0)},
                Run.of(scratch, BOX, "source.bandwidth=" + bandwidth).done().column("resonances", "frequency_hz"),
                5e6);
    }

    @Test
    void modesThatTheRecordCannotTellApartStopTheRun() {
        String[] crowded = {"source.bandwidth=30 GHz", "diagnostics.0.from=9 GHz", "diagnostics.0.to=12 GHz"};
        Run stopped = Run.of(scratch, BOX, crowded);
        assertEquals(2, stopped.code());
        assertTrue(stopped.err().contains("too short") && stopped.err().contains("partial: true"), stopped.err());
        Run partial = Run.of(scratch, BOX.replace("to: 3.8 GHz", "to: 3.8 GHz, partial: true"), crowded)
                .done();
        assertTrue(partial.err().contains("may be missing"), partial.err());
    }
}

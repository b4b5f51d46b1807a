package org.bendlight.runtime.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.settings.Units;
import org.bendlight.runtime.variant.Decay;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimisationTest {
    private static final String SEARCH = "optimise: {vary: [{key: source.rate, from: 0 Hz, to: 2 Hz}], minimise: miss}";

    @TempDir
    Path folder;

    private Optimisation.Outcome search(String... changes) {
        return new Optimisation(Decay.catalog(), Decay.caseWith(SEARCH, changes), Resources.alone(1), Console.SILENT)
                .runInto(new Destination(folder, Destination.Earlier.REFUSE));
    }

    /** Ten steps leave y at the rate 10·(1 − y^0.1). Without a range the best y is a half, and with one it is its end. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.6})
    void findsTheRateThatTheFormulaGives(double y) {
        Optimisation.Outcome found = y == 0.5 ? search() : search("optimise.keep={y_end: {from: " + y + "}}");
        assertTrue(found.reached());
        assertEquals(
                10 * (1 - Math.pow(y, 0.1)),
                Units.value(String.valueOf(found.values().get("source.rate"))).orElseThrow(),
                0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            optimise.minimise=y_en                  | Did you mean 'y_end'
            optimise.maximise=y_end                 | Exactly one of minimise and maximise
            optimise.keep.y_end.to=20 fs            | '20 fs' is not in plain numbers
            optimise.keep.y_end={from: 1, to: 0.5}  | The range has no width
            optimise.vary.0.start=3 Hz              | The start is outside the range
            optimise.vary.0.key=source.rat          | Did you mean 'rate'
            optimise=                               | The case has no section 'optimise'
            """)
    void badInputIsRefused(String change, String cure) {
        String message =
                assertThrows(RefusedException.class, () -> search(change)).getMessage();
        assertTrue(message.contains(cure), message);
    }
}

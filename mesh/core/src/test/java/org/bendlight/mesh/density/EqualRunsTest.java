package org.bendlight.mesh.density;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Ranks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EqualRunsTest {
    /** The particles are searched in eight parts, so the longer runs cross one cut or several. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 7, 100_000, 420_000})
    void runsOfOneLengthGiveThatLength(int length) {
        double[] z = IntStream.range(0, 420_000 / length * length)
                .map(i -> i / length)
                .asDoubleStream()
                .toArray();
        assertEquals(length, EqualRuns.copies(z, z.length, RunContext.QUIET, Ranks.ALONE));
    }
}

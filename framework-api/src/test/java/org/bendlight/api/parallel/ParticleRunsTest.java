package org.bendlight.api.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParticleRunsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_537, 3_000_001})
    void eachParticleCountsOnce(int count) {
        double[] found = ParticleRuns.histogram(
                count,
                3,
                RunContext.QUIET,
                (from, to, bins) -> IntStream.range(from, to).forEach(i -> bins[i % 3]++));
        assertArrayEquals(
                IntStream.range(0, 3)
                        .mapToDouble(rest -> Math.floorDiv(count + 2 - rest, 3))
                        .toArray(),
                found);
    }
}

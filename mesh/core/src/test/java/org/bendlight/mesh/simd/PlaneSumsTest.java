package org.bendlight.mesh.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaneSumsTest {
    /** The two factors of each sum, where 4 stands for none. */
    private static final int[][] FACTORS = {
        {0, 4}, {1, 4}, {0, 0}, {1, 1}, {0, 1}, {0, 3}, {1, 3}, {2, 4}, {2, 2}, {2, 3}
    };

    @ParameterizedTest
    @CsvSource({"false, 100", "true, 100", "false, 1000000", "true, 1000000"})
    void bothLoopsGiveTheSumsOfProducts(boolean weighted, int bunchSize) {
        SplittableRandom random = new SplittableRandom(2);
        double[][] columns =
                Stream.generate(() -> random.doubles(100).toArray()).limit(4).toArray(double[][]::new);
        double[] weights = weighted ? random.doubles(100).toArray() : null;
        double[] origins = {0.1, 0.2, 0.3, 0.4};
        double[] expected = Stream.of(FACTORS)
                .mapToDouble(pair -> IntStream.range(3, 98)
                        .mapToDouble(i -> (weighted ? weights[i] : 1)
                                * (columns[pair[0]][i] - origins[pair[0]])
                                * (pair[1] == 4 ? 1 : columns[pair[1]][i] - origins[pair[1]]))
                        .sum())
                .toArray();
        assertArrayEquals(expected, new PlaneSums(columns, origins, weights, bunchSize).over(3, 98), 1e-12);
    }
}

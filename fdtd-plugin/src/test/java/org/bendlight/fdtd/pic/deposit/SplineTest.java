package org.bendlight.fdtd.pic.deposit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.fdtd.kernel.Batches;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes of the particles. */
class SplineTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void splinesHaveTheirMoments(int order) {
        double[] weights = new double[4];
        int first = Batches.shape(order, 7.3, weights);
        DoubleUnaryOperator moment = power -> IntStream.rangeClosed(0, order)
                .mapToDouble(m -> weights[m] * Math.pow(first + m - 7.3, power))
                .sum();
        assertEquals(1, moment.applyAsDouble(0), 1e-14);
        assertEquals(0, moment.applyAsDouble(1), 1e-14);
        assertEquals(order == 1 ? 0.3 * 0.7 : (order + 1) / 12.0, moment.applyAsDouble(2), 1e-14);
    }
}

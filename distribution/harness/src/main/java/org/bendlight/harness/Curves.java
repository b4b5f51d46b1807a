package org.bendlight.harness;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.model.Complex;

/** Comparisons of sampled curves. */
public final class Curves {
    private Curves() {}

    public static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Within a share of the expected curve's peak. */
    public static void assertClose(double[] expected, double[] found, double share) {
        assertArrayEquals(expected, found, share * peak(expected));
    }

    public static double last(double[] values) {
        return values[values.length - 1];
    }

    public static double distance(List<Complex> found, List<Complex> exact) {
        assertEquals(exact.size(), found.size());
        return IntStream.range(0, exact.size())
                .mapToDouble(i -> found.get(i).minus(exact.get(i)).abs())
                .max()
                .orElseThrow();
    }
}

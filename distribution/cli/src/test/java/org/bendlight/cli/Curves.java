package org.bendlight.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;

/** Comparisons of sampled curves. */
final class Curves {
    private Curves() {}

    static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Within a share of the expected curve's peak. */
    static void assertClose(double[] expected, double[] found, double share) {
        assertArrayEquals(expected, found, share * peak(expected));
    }

    static double last(double[] values) {
        return values[values.length - 1];
    }
}

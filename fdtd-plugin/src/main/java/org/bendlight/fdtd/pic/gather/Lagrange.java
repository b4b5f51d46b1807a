package org.bendlight.fdtd.pic.gather;

import java.util.stream.DoubleStream;
import org.bendlight.api.parallel.Slabs.Span;

/** Interpolation by the polynomial through six points of an axis. A linear one would leak the transverse field into the wake. */
public final class Lagrange {
    private static final int POINTS = 6;

    private final int first;
    private final double[] weights = new double[POINTS];

    /** For a place that counts indices. */
    Lagrange(double place) {
        first = (int) Math.floor(place) - 2;
        for (int a = 0; a < POINTS; a++) {
            weights[a] = 1;
            for (int b = 0; b < POINTS; b++) {
                weights[a] *= a == b ? 1 : (place - first - b) / (a - b);
            }
        }
    }

    Span indices() {
        return new Span(first, first + POINTS);
    }

    double weight(int index) {
        return weights[index - first];
    }

    /** For a kernel: the first index, and then the weights. */
    public DoubleStream packed() {
        return DoubleStream.concat(DoubleStream.of(first), DoubleStream.of(weights));
    }
}

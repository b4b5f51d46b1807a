package org.bendlight.lw.csr;

import java.util.stream.IntStream;
import org.bendlight.api.model.LineDensity;

/** A line density and its slope at equally spaced points, with z = 0 among them. The first is at {@code first}·spacing. */
public record LineCharge(int first, double spacing, double[] density, double[] slope) {
    static LineCharge of(LineDensity shape, double spacing) {
        int half = (int) Math.ceil(shape.extent(1e-13) / spacing);
        return new LineCharge(
                -half,
                spacing,
                IntStream.rangeClosed(-half, half)
                        .mapToDouble(i -> shape.at(i * spacing))
                        .toArray(),
                IntStream.rangeClosed(-half, half)
                        .mapToDouble(i -> shape.slope(i * spacing))
                        .toArray());
    }
}

package org.bendlight.api.capability;

import java.util.stream.IntStream;

/** The complex x and y components of a field at a list of points. */
public record TransverseField(double[] reX, double[] imX, double[] reY, double[] imY) {
    public static TransverseField zero(int points) {
        return new TransverseField(new double[points], new double[points], new double[points], new double[points]);
    }

    /** this + factor·other. */
    public TransverseField plus(double factor, TransverseField other) {
        TransverseField sum = zero(reX.length);
        for (int i = 0; i < reX.length; i++) {
            sum.reX[i] = reX[i] + factor * other.reX[i];
            sum.imX[i] = imX[i] + factor * other.imX[i];
            sum.reY[i] = reY[i] + factor * other.reY[i];
            sum.imY[i] = imY[i] + factor * other.imY[i];
        }
        return sum;
    }

    /** The size of the larger component at one point. */
    public double size(int point) {
        return Math.max(Math.hypot(reX[point], imX[point]), Math.hypot(reY[point], imY[point]));
    }

    /** The largest {@link #size}. */
    public double peak() {
        return IntStream.range(0, reX.length).mapToDouble(this::size).max().orElse(0);
    }
}

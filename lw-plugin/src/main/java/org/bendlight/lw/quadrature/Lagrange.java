package org.bendlight.lw.quadrature;

/** Interpolation through six equally spaced points. Used backwards, it spreads a point onto a grid and keeps six moments. */
public final class Lagrange {
    public static final int POINTS = 6;

    /** A place must lie at least this many cells inside its grid. */
    public static final int MARGIN = 3;

    private Lagrange() {}

    /** Writes the weights for a place, counted in cells, and returns the index of the first. */
    public static int weights(double place, double[] weights) {
        weightsAt(place - (int) place, weights);
        return (int) place - 2;
    }

    /** The index of the first of the six points for a place. Near the ends of a grid of {@code count} points, they lie to one side. */
    public static int first(double place, int count) {
        return Math.max(0, Math.min(count - POINTS, (int) place - 2));
    }

    /** Writes the weights for the place t, counted from the third point. */
    public static void weightsAt(double t, double[] weights) {
        double left = (t + 2) * (t + 1);
        double middle = t * (t - 1);
        double right = (t - 2) * (t - 3);
        weights[0] = (t + 1) * middle * right * (-1.0 / 120);
        weights[1] = (t + 2) * middle * right * (1.0 / 24);
        weights[2] = left * (t - 1) * right * (-1.0 / 12);
        weights[3] = left * t * right * (1.0 / 12);
        weights[4] = left * middle * (t - 3) * (-1.0 / 24);
        weights[5] = left * middle * (t - 2) * (1.0 / 120);
    }

    public static double interpolate(double[] values, double place) {
        double[] weights = new double[POINTS];
        int first = first(place, values.length);
        weightsAt(place - (first + 2), weights);
        double sum = 0;
        for (int i = 0; i < POINTS; i++) {
            sum += weights[i] * values[first + i];
        }
        return sum;
    }
}

package org.bendlight.lw.linefield;

import java.util.Arrays;
import org.bendlight.api.density.LineCharge;
import org.bendlight.lw.quadrature.Lagrange;

/** A Green's function on an even grid, which then serves any smooth density at the cost of one convolution. */
final class GridKernel implements GreenFunction {
    private static final int PADDING = 2 * Lagrange.MARGIN;

    /** Below this many products, the plain sum is faster than three transforms. */
    private static final long DIRECT = 40_000;

    private final double low;
    private final double high;
    private final double spacing;
    private final double[] onDensity;
    private final double[] onSlope;
    private final double[] shares = new double[Lagrange.POINTS];
    private boolean empty = true;

    /** For ζ from {@code first}·spacing on. */
    GridKernel(long first, int count, double spacing) {

        this.spacing = spacing;
        low = (first - Lagrange.MARGIN) * spacing;
        high = (first + count - 1 + Lagrange.MARGIN - 0.5) * spacing;
        onDensity = new double[count + 2 * PADDING];
        onSlope = new double[onDensity.length];
    }

    @Override
    public double spacing(double slip) {
        return spacing;
    }

    @Override
    public double low() {
        return low;
    }

    @Override
    public double high() {
        return high;
    }

    @Override
    public void spread(double slip, double densityWeight, double slopeWeight) {
        if (slip >= low && slip <= high) {
            empty = false;
            int start = Lagrange.weights((slip - low) / spacing + Lagrange.MARGIN, shares);
            for (int i = 0; i < shares.length; i++) {
                onDensity[start + i] += shares[i] * densityWeight;
                onSlope[start + i] += shares[i] * slopeWeight;
            }
        }
    }

    /** The field at the points whose distances from all of the source's this kernel holds. */
    double[] convolve(LineCharge source, RealFft fft) {
        int sources = source.points();
        int size = onDensity.length - 2 * PADDING;
        double[] field = new double[size - sources + 1];
        if (empty) {
            return field;
        }
        if ((long) sources * field.length < DIRECT) {
            for (int j = 0; j < sources; j++) {
                int shift = sources - 1 - j + PADDING;
                for (int i = 0; i < field.length; i++) {
                    field[i] += source.density()[j] * onDensity[i + shift] + source.slope()[j] * onSlope[i + shift];
                }
            }
            return field;
        }
        double[] product = new double[Integer.highestOneBit(size - 1) << 1];
        fft.addProduct(source.density(), Arrays.copyOfRange(onDensity, PADDING, PADDING + size), product);
        fft.addProduct(source.slope(), Arrays.copyOfRange(onSlope, PADDING, PADDING + size), product);
        return Arrays.copyOfRange(fft.inverse(product), sources - 1, size);
    }
}

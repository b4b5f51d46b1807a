package org.bendlight.lw.linefield;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.LineCharge;
import org.bendlight.lw.quadrature.Lagrange;

/** A Green's function on an even grid, which then serves any smooth density at the cost of one convolution. */
final class GridKernel implements GreenFunction {
    private static final int PADDING = 2 * Lagrange.MARGIN;

    /** Below this many products, the plain sum is faster than three transforms. */
    private static final long DIRECT = 40_000;

    /** Threads share the parts of a model in so many groups at most. The number depends on the grid alone, and so do the sums' last bits. */
    private static final int MOST_GROUPS = 8;

    private final long first;
    private final RunContext threads;
    private final double low;
    private final double high;
    private final double spacing;
    private final double[] onDensity;
    private final double[] onSlope;
    private final double[] shares = new double[Lagrange.POINTS];
    /** The entries outside this range are zero. */
    private int firstUsed = Integer.MAX_VALUE;

    private int endOfUsed;

    /** For ζ from {@code first}·spacing on. */
    GridKernel(long first, int count, double spacing, RunContext threads) {
        this.first = first;
        this.threads = threads;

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
            int start = Lagrange.weights((slip - low) / spacing + Lagrange.MARGIN, shares);
            firstUsed = Math.min(firstUsed, start);
            endOfUsed = Math.max(endOfUsed, start + shares.length);
            for (int i = 0; i < shares.length; i++) {
                onDensity[start + i] += shares[i] * densityWeight;
                onSlope[start + i] += shares[i] * slopeWeight;
            }
        }
    }

    @Override
    public void inParts(int count, ObjIntConsumer<GreenFunction> part) {
        int size = onDensity.length - 2 * PADDING;
        GridKernel[] groups = new GridKernel[Math.min(count, Math.min(MOST_GROUPS, 1 + size / PART))];
        threads.inParallel(groups.length, group -> {
            groups[group] = group == 0 ? this : new GridKernel(first, size, spacing, threads);
            for (int n = group; n < count; n += groups.length) {
                part.accept(groups[group], n);
            }
        });
        for (int group = 1; group < groups.length; group++) {
            add(groups[group]);
        }
    }

    private void add(GridKernel other) {
        for (int i = other.firstUsed; i < other.endOfUsed; i++) {
            onDensity[i] += other.onDensity[i];
            onSlope[i] += other.onSlope[i];
        }
        firstUsed = Math.min(firstUsed, other.firstUsed);
        endOfUsed = Math.max(endOfUsed, other.endOfUsed);
    }

    /** The field at the points whose distances from all of the source's this kernel holds. */
    double[] convolve(LineCharge source, RealFft fft) {
        int sources = source.points();
        int size = onDensity.length - 2 * PADDING;
        double[] field = new double[size - sources + 1];
        if (endOfUsed == 0) {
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
        double[] sum = fft.convolved(
                Integer.highestOneBit(size - 1) << 1,
                List.of(source.density(), source.slope()),
                List.of(
                        Arrays.copyOfRange(onDensity, PADDING, PADDING + size),
                        Arrays.copyOfRange(onSlope, PADDING, PADDING + size)));
        return Arrays.copyOfRange(sum, sources - 1, size);
    }
}

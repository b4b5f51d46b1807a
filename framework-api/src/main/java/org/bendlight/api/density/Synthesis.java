package org.bendlight.api.density;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.model.Complex;

/** Turns spectra into densities on grids, and measures how much two densities differ. */
record Synthesis(Scale.Cache scales) {
    /** The ends of a grid are cut where the density is below this share of its peak. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final int MARGIN = 4;

    /** The density of a spectrum over a periodic grid, with this many points. */
    LineCharge density(double[] spectrum, Clumps.Clump clump, int points, double width) {
        double spacing = clump.length() / points;
        double[] values = new double[Math.min(points, spectrum.length)];
        double[] derivative = new double[values.length];
        for (int m = 0; m < values.length / 2; m++) {
            double k = 2 * Math.PI * m / clump.length();
            values[2 * m] = spectrum[2 * m] / spacing;
            values[2 * m + 1] = spectrum[2 * m + 1] / spacing;
            derivative[2 * m] = -k * values[2 * m + 1];
            derivative[2 * m + 1] = k * values[2 * m];
        }
        double[] density = scales.of(points).inverse(values);
        double[] slope = scales.of(points).inverse(derivative);
        double floor = NEGLIGIBLE * peak(density);
        int first = 0;
        int last = points - 1;
        while (Math.abs(density[first]) < floor
                && clump.origin() + (first + MARGIN) * spacing < clump.charges().low()) {
            first++;
        }
        while (Math.abs(density[last]) < floor
                && clump.origin() + (last - MARGIN) * spacing > clump.charges().high()) {
            last--;
        }
        // The centroid of clumps that lie far apart needs their shares to many digits.
        double conserving = spectrum[0] / (spacing * sum(density, first, last));
        for (int i = first; i <= last; i++) {
            density[i] *= conserving;
            slope[i] *= conserving;
        }
        return new LineCharge(
                clump.origin() + first * spacing,
                spacing,
                Arrays.copyOfRange(density, first, last + 1),
                Arrays.copyOfRange(slope, first, last + 1),
                clump.charges().low(),
                clump.charges().high(),
                width);
    }

    /** What the multiscale filter keeps of a clump, with at least this many points in the width of its finest scale. */
    LineCharge filtered(Clumps.Clump clump, int extra, boolean likely, int perWidth) {
        double[] spectrum = clump.filter().filtered(extra, likely);
        return density(
                spectrum,
                clump,
                spectrum.length * Clumps.powerOfTwo(perWidth) / 2,
                2 * clump.length() / spectrum.length);
    }

    /**
     * By how much the wake changes if one density is taken for another, as a share of its peak. The wake is the steady one of CSR,
     * with Z ∝ (ik)^⅓, on the grids of some clumps.
     */
    double difference(List<LineCharge> grids, DoubleUnaryOperator one, DoubleUnaryOperator other) {
        double whole = 0;
        double change = 0;
        for (LineCharge grid : grids) {
            // The grid of a background is too coarse to sample the clumps that it surrounds.
            if (grids.stream()
                    .noneMatch(inner -> inner.spacing() < grid.spacing()
                            && inner.low() > grid.low()
                            && inner.high() < grid.high())) {
                whole = Math.max(whole, wakePeak(grid, one));
                change = Math.max(change, wakePeak(grid, z -> one.applyAsDouble(z) - other.applyAsDouble(z)));
            }
        }
        return change / whole;
    }

    private double wakePeak(LineCharge grid, DoubleUnaryOperator density) {
        Scale scale = scales.of(Clumps.powerOfTwo(2 * grid.points()));
        double[] values = new double[scale.points];
        Arrays.setAll(values, i -> i < grid.points() ? density.applyAsDouble(grid.position(i)) : 0);
        scale.forward(values);
        for (int m = 0; m < scale.points / 2; m++) {
            Complex term = new Complex(values[2 * m], values[2 * m + 1])
                    .times(Complex.phasor(Math.PI / 6))
                    .times(Math.cbrt(m / (scale.points * grid.spacing())));
            values[2 * m] = term.re();
            values[2 * m + 1] = term.im();
        }
        return peak(scale.inverse(values));
    }

    private static double sum(double[] values, int first, int last) {
        double sum = 0;
        for (int i = first; i <= last; i++) {
            sum += values[i];
        }
        return sum;
    }

    private static double peak(double[] values) {
        double peak = 0;
        for (double value : values) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }
}

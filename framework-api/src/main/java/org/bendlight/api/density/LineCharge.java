package org.bendlight.api.density;

import java.util.stream.IntStream;

/**
 * One clump of a bunch on its own grid: λ and dλ/dz at z = {@code origin} + i·{@code spacing}. All clumps of a bunch together have
 * the integral 1.
 *
 * @param low where its particles start, and {@code high} where they end. The grid goes further
 * @param width that of the finest filter that was used on it
 */
public record LineCharge(
        double origin, double spacing, double[] density, double[] slope, double low, double high, double width) {
    public int points() {
        return density.length;
    }

    public double position(int point) {
        return origin + point * spacing;
    }

    public double[] positions() {
        return IntStream.range(0, points()).mapToDouble(this::position).toArray();
    }

    /** Its share of the bunch's charge. */
    public double share() {
        return moment(0, 0);
    }

    public double centre() {
        return origin + moment(1, origin) / share();
    }

    public double rms() {
        return Math.sqrt(Math.max(0, moment(2, centre()) / share()));
    }

    private double moment(int power, double about) {
        double sum = 0;
        for (int i = 0; i < density.length; i++) {
            double arm = position(i) - about;
            sum += density[i] * (power == 0 ? 1 : power == 1 ? arm : arm * arm);
        }
        return sum * spacing;
    }

    public double peak() {
        double peak = 0;
        for (double value : density) {
            peak = Math.max(peak, value);
        }
        return peak;
    }

    /** Values on this grid, taken as linear between the points and as zero beyond them. */
    public double interpolate(double[] values, double z) {
        double place = (z - origin) / spacing;
        int below = (int) place;
        return place >= 0 && below < values.length - 1
                ? values[below] + (place - below) * (values[below + 1] - values[below])
                : 0;
    }
}

package org.bendlight.mesh.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The lines in the periodogram of a signal under a Hann window.
 *
 * <p>A line stands out from the modes on both sides, which the spectrum of an edge or a horn never does. Halton's and Sobol's
 * sequences have lines of their own, but each is followed by others that are as strong, so a faint line must also exceed all that
 * lies up to its third harmonic.
 */
final class SpectralLines {
    /** In power over the mean of the neighbours, which is itself uncertain. */
    private static final double ABOVE_NEIGHBOURS = 30;

    /** The same for a line above the shot noise, whose power is known. Noise passes that in one mode out of 60 million. */
    private static final double ABOVE_SHOT_NOISE = 18;

    private static final double ABOVE_NEIGHBOURS_WITH_SHOT_NOISE = 6;
    private static final double ABOVE_LATER_LINES = 3.5;

    /** Half the width of a line, in periods over the window. */
    private static final double LOBE = 3;

    /** The squared amplitude of a cosine with each mode's wavenumber. */
    private final double[] power;

    private final int lobe;
    private final double margin;

    /**
     * From the signal times the window, which it takes over.
     *
     * @param modes how many to keep
     * @param unit the sum of the window times a signal of size 1
     * @param filled the share of the grid that the window covers
     * @param margin scales all thresholds
     */
    SpectralLines(double[] windowed, int modes, double unit, double filled, double margin) {
        this.margin = margin;
        double[] spectrum = Octave.sharpenedSpectrum(windowed);
        power = new double[modes];
        for (int m = 0; m < power.length; m++) {
            power[m] =
                    4 * (spectrum[2 * m] * spectrum[2 * m] + spectrum[2 * m + 1] * spectrum[2 * m + 1]) / (unit * unit);
        }
        lobe = (int) Math.ceil(LOBE / filled);
    }

    int modes() {
        return power.length;
    }

    /** Over the modes from one up to another, as far as there are any. */
    double meanPower(double from, double to) {
        double sum = 0;
        int end = (int) Math.min(power.length, to + 1);
        for (int m = (int) from; m < end; m++) {
            sum += power[m];
        }
        return sum / (end - (int) from);
    }

    /**
     * The modes of the lines up to one, from the last to the first. Each is taken out of the periodogram once it is found.
     *
     * @param shotNoise the mean power that random particles would give
     * @param faint for each mode, the amplitude below which a line is of no account
     * @param certain the amplitude above which it is no sequence's own
     */
    List<Integer> upTo(int last, double shotNoise, IntToDoubleFunction faint, IntToDoubleFunction certain) {
        List<Integer> lines = new ArrayList<>();
        for (int m = Math.min(last, power.length / 2); m >= 3 * lobe; m--) {
            double amplitude = Math.sqrt(power[m]);
            if (amplitude > faint.applyAsDouble(m)
                    && isHighest(m - lobe, m + lobe, power[m])
                    && (amplitude > certain.applyAsDouble(m)
                            || isHighest(m + Math.max(lobe, m / 3), 7 * m / 2, power[m] / ABOVE_LATER_LINES))
                    && standsOut(m, shotNoise)) {
                lines.add(m);
                Arrays.fill(power, m - lobe, m + lobe + 1, neighbours(m));
            }
        }
        return lines;
    }

    private boolean isHighest(int from, int to, double level) {
        for (int m = from; m <= Math.min(to, power.length - 1); m++) {
            if (power[m] > level) {
                return false;
            }
        }
        return true;
    }

    private boolean standsOut(int m, double shotNoise) {
        double around = neighbours(m);
        return power[m] > margin * ABOVE_NEIGHBOURS * around
                || power[m]
                        > margin * Math.max(ABOVE_SHOT_NOISE * shotNoise, ABOVE_NEIGHBOURS_WITH_SHOT_NOISE * around);
    }

    /** The mean power of noise on the louder side, from its median, which other lines leave alone. */
    private double neighbours(int m) {
        int reach = lobe + Math.max(6 * lobe, Math.min(40 * lobe, m / 4));
        double below = Quantiles.median(Arrays.copyOfRange(power, Math.max(lobe, m - reach), m - lobe));
        double above = Quantiles.median(Arrays.copyOfRange(power, m + lobe, Math.min(power.length, m + reach)));
        return Math.max(below, above) / Math.log(2);
    }
}

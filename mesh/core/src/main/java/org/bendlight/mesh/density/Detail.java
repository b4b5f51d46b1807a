package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.BitSet;

/** What one scale adds to a histogram, and where that stands out from the noise. */
final class Detail {
    /** In standard deviations. Noise passes this in one cell out of 30 million. */
    private static final double SIGNIFICANT = 5.5;

    /** Details below this share of the peak are not worth resolving, however certain they are. */
    private static final double FAINT = 1e-4;

    /** A kept detail reaches this many cells beyond where it stands out, and then fades over {@link #FADE} more. */
    private static final int REACH = 6;

    private static final int FADE = 10;

    /** A scale with less than this share of the shot noise shows a quiet start. */
    private static final double QUIET = 0.25;

    /**
     * Once a quiet start is sheared, its sequence resonates on the scale where it ceases to be quiet. That makes trains of waves, with up to
     * this many times the power of shot noise.
     */
    private static final double RESONANCE = 16;

    /** A horn or an edge spans fewer cells than the first on each side, and such a train more than the second. */
    private static final int FEATURE = 6;

    private static final int TRAIN = 24;

    final double[] values;

    /** Their variance under shot noise, or under the noise of a table. */
    final double[] noise;

    final BitSet significant = new BitSet();

    /** Whether this scale or a coarser one is quiet. */
    final boolean isQuiet;

    /**
     * Judges each cell, and then the whole band.
     *
     * @param local the smoothed shares in the cells
     * @param oneParticle the variance that one particle in each cell gives. It allows for the long tail of the Poisson distribution where they are few
     * @param mayResonate whether a coarser scale is quiet
     */
    Detail(double[] values, double[] noise, double[] local, double oneParticle, boolean mayResonate) {
        this.values = values;
        this.noise = noise;
        double faint = 0;
        for (double share : local) {
            faint = share > faint ? share : faint;
        }
        faint *= FAINT;
        for (int i = 0; i < values.length; i++) {
            double threshold = SIGNIFICANT * SIGNIFICANT * (noise[i] + oneParticle);
            double square = values[i] * values[i];
            if (square > threshold
                    && Math.abs(values[i]) > faint
                    && (!mayResonate || square > threshold * excessAround(i))) {
                significant.set(i);
            }
        }
        double[] mask = mask(significant, values.length);
        double power = 0;
        double expected = 0;
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            if (mask[i] == 0 && local[i] > faint) {
                power += Math.abs(values[i]) > faint ? values[i] * values[i] : 0;
                expected += noise[i];
                squares += noise[i] * noise[i];
            }
        }
        // The standard deviation of the power of noise, in which every fourth cell is independent.
        double scatter = Math.sqrt(8 * squares);
        isQuiet = mayResonate || (oneParticle > 0 && power < QUIET * expected && scatter < 0.6 * expected);
        if (power > (mayResonate ? RESONANCE : 1.5) * expected + 6 * scatter) {
            significant.set(0, values.length);
        }
    }

    /** How many times the shot noise the cells on both sides of one have, as far as a resonance can explain it. */
    private double excessAround(int cell) {
        double power = 0;
        double expected = 0;
        for (int i = Math.max(0, cell - TRAIN); i <= Math.min(values.length - 1, cell + TRAIN); i++) {
            if (Math.abs(i - cell) > FEATURE) {
                power += values[i] * values[i];
                expected += noise[i];
            }
        }
        return power < RESONANCE * expected ? power / expected : RESONANCE;
    }

    /** One near the marked cells, and falling smoothly to zero away from them. The points are a power of two. */
    static double[] mask(BitSet marked, int points) {
        double[] mask = new double[points];
        for (int from = marked.nextSetBit(0); from >= 0; ) {
            int to = marked.nextClearBit(from);
            Arrays.fill(mask, from, to, 1);
            for (int away = 1; away < REACH + FADE; away++) {
                double t = Math.min(1, (double) (REACH + FADE - away) / FADE);
                int before = (from - away) & (points - 1);
                int after = (to - 1 + away) & (points - 1);
                mask[before] = Math.max(mask[before], t * t * (3 - 2 * t));
                mask[after] = Math.max(mask[after], t * t * (3 - 2 * t));
            }
            from = marked.nextSetBit(to);
        }
        return mask;
    }
}

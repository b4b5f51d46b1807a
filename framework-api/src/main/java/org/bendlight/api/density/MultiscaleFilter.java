package org.bendlight.api.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Separates the structure of a histogram from its noise, scale by scale and place by place.
 *
 * <p>The histogram is a smooth base plus details, each in a band of wavenumbers twice as high as the one before. A detail is kept
 * where it stands out from the noise, as at a horn or an edge, or everywhere if its whole band does, as for a faint ripple. The
 * next finer one is kept there too, since it holds the part of the same feature that is too weak to prove. This is wavelet
 * thresholding (Donoho and Johnstone, Biometrika 81, 425, 1994) without decimation, so that it does not depend on where the grid lies.
 */
final class MultiscaleFilter {
    /** The points of the coarsest scale. The charge fills half of a grid, so its filter is a sixteenth of the charge's length. */
    static final int BASE = 64;

    /** In standard deviations. Noise passes this in one cell out of 30 million. */
    private static final double SIGNIFICANT = 5.5;

    /** Details below this share of the peak are not worth resolving, however certain they are. */
    private static final double FAINT = 1e-4;

    /** A kept detail reaches this many cells beyond where it stands out, and then fades over {@link #FADE} more. */
    private static final int REACH = 6;

    private static final int FADE = 10;

    private final Scale.Cache scales;
    private final double[] spectrum;
    private final List<double[]> details = new ArrayList<>();
    private final List<BitSet> significant = new ArrayList<>();

    /** From the shares on a periodic grid of this length, which it takes over, down to the scale with {@code finest} points. */
    MultiscaleFilter(double[] shares, double length, int finest, Charges.Noise noise, Scale.Cache scales) {
        this.scales = scales;
        spectrum = scales.of(shares.length).forward(shares);
        for (int m = 1; m < finest / 2; m++) {
            // Linear weights have blurred the histogram by sinc².
            double half = Math.PI * m / shares.length;
            double sharpening = Math.pow(half / Math.sin(half), 2);
            spectrum[2 * m] *= sharpening;
            spectrum[2 * m + 1] *= sharpening;
        }
        for (int points = 2 * BASE; points <= finest; points *= 2) {
            Scale scale = scales.of(points);
            double[] detail = scale.inverse(scale.weighted(spectrum, scale.band));
            details.add(detail);
            significant.add(judge(detail, scale, noise.perShare(), noise.perLength() * length / points));
        }
    }

    private BitSet judge(double[] detail, Scale scale, double perShare, double perCell) {
        double[] local = scale.inverse(scale.weighted(spectrum, scale.envelope));
        double faint = 0;
        for (double share : local) {
            faint = Math.max(faint, FAINT * share);
        }
        BitSet found = new BitSet(detail.length);
        for (int i = 0; i < detail.length; i++) {
            // One more particle in each cell allows for the long tail of the Poisson distribution where they are few.
            double variance = scale.bandPower * (perShare * (local[i] + perShare) + perCell);
            if (Math.abs(detail[i]) > faint && detail[i] * detail[i] > SIGNIFICANT * SIGNIFICANT * variance) {
                found.set(i);
            }
        }
        double[] mask = mask(found, detail.length);
        double power = 0;
        double expected = 0;
        double squares = 0;
        for (int i = 0; i < detail.length; i++) {
            if (mask[i] == 0 && local[i] > faint) {
                double variance = scale.bandPower * (perShare * local[i] + perCell);
                power += Math.abs(detail[i]) > faint ? detail[i] * detail[i] : 0;
                expected += variance;
                squares += variance * variance;
            }
        }
        // The second term is six standard deviations of the power of noise, in which every fourth cell is independent.
        if (power > 1.5 * expected + 6 * Math.sqrt(8 * squares)) {
            found.set(0, detail.length);
        }
        return found;
    }

    /** One near the marked cells, and falling smoothly to zero away from them. */
    private static double[] mask(BitSet marked, int points) {
        double[] mask = new double[points];
        for (int from = marked.nextSetBit(0); from >= 0; ) {
            int to = marked.nextClearBit(from);
            Arrays.fill(mask, from, to, 1);
            for (int away = 1; away < REACH + FADE; away++) {
                double t = Math.min(1, (double) (REACH + FADE - away) / FADE);
                for (int i : new int[] {(from - away + points) % points, (to - 1 + away) % points}) {
                    mask[i] = Math.max(mask[i], t * t * (3 - 2 * t));
                }
            }
            from = marked.nextSetBit(to);
        }
        return mask;
    }

    /** The points of the finest scale on which anything stands out. */
    int finestStructure() {
        int level = significant.size();
        while (level > 0 && significant.get(level - 1).isEmpty()) {
            level--;
        }
        return BASE << level;
    }

    /** The histogram's own spectrum, up to the finest scale. */
    double[] unfiltered() {
        return spectrum;
    }

    /**
     * The spectrum of what is kept, with as many entries as its finest scale has points.
     *
     * @param whole how many details are kept everywhere in any case
     * @param beyond how many finer details are kept with one that stands out
     */
    double[] filtered(int whole, int beyond) {
        List<BitSet> kept = new ArrayList<>();
        BitSet finer = new BitSet();
        for (int level = details.size() - 1; level >= 0; level--) {
            BitSet cells = new BitSet();
            finer.stream().forEach(i -> cells.set(i / 2));
            for (int up = 0; up <= Math.min(beyond, level); up++) {
                int shift = up;
                significant.get(level - up).stream().forEach(i -> cells.set(i << shift, (i + 1) << shift));
            }
            cells.set(0, level < whole ? details.get(level).length : 0);
            if (!cells.isEmpty()) {
                kept.add(0, cells);
            }
            finer = cells;
        }
        Scale base = scales.of(BASE);
        double[] sum = Arrays.copyOf(base.weighted(spectrum, base.lowPass), BASE << kept.size());
        for (int level = 0; level < kept.size(); level++) {
            double[] part = mask(kept.get(level), details.get(level).length);
            for (int i = 0; i < part.length; i++) {
                part[i] *= details.get(level)[i];
            }
            scales.of(part.length).forward(part);
            for (int i = 0; i < part.length; i++) {
                sum[i] += part[i];
            }
        }
        double conserving = spectrum[0] / sum[0];
        Arrays.setAll(sum, i -> conserving * sum[i]);
        return sum;
    }
}

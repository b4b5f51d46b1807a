package org.bendlight.api.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Separates the structure of a histogram from its noise, scale by scale and place by place.
 *
 * <p>The histogram is a smooth base plus details, each in a band of wavenumbers twice as high as the one before. A detail is kept
 * where it stands out from the noise, as at a horn or an edge, or everywhere if its whole band does, as for a faint ripple. The
 * next finer one holds the part of the same feature that is too weak to prove. It gets Wiener's gain there, with the noise that the
 * scale after it shows, so that a quiet start keeps it and a random one mostly does not. This is wavelet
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
    private final List<double[]> variances = new ArrayList<>();
    private final List<BitSet> significant = new ArrayList<>();

    /**
     * From the shares on a periodic grid of this length, down to the scale with {@code finest} points. It takes the arrays over.
     *
     * @param squares what {@link Charges#variances} gives on that grid
     */
    MultiscaleFilter(
            double[] shares,
            Optional<double[]> squares,
            double length,
            int finest,
            Charges.Noise noise,
            Scale.Cache scales) {
        this.scales = scales;
        spectrum = scales.of(shares.length).forward(shares);
        for (int m = 1; m < finest / 2; m++) {
            // Linear weights have blurred the histogram by sinc².
            double half = Math.PI * m / shares.length;
            double sharpening = Math.pow(half / Math.sin(half), 2);
            spectrum[2 * m] *= sharpening;
            spectrum[2 * m + 1] *= sharpening;
        }
        Optional<double[]> unequal = squares.map(scales.of(shares.length)::forward);
        for (int points = 2 * BASE; points <= finest; points *= 2) {
            Scale scale = scales.of(points);
            double[] detail = scale.inverse(scale.weighted(spectrum, scale.band));
            details.add(detail);
            significant.add(judge(detail, scale, unequal, noise.perShare(), noise.perLength() * length / points));
        }
    }

    private BitSet judge(double[] detail, Scale scale, Optional<double[]> unequal, double perShare, double perCell) {
        double[] local = scale.inverse(scale.weighted(spectrum, scale.envelope));
        double faint = 0;
        for (double share : local) {
            faint = Math.max(faint, FAINT * share);
        }
        double[] noise = new double[detail.length];
        double[] scatter = unequal.map(sums -> scale.inverse(scale.weighted(sums, scale.envelope)))
                .orElse(local);
        double factor = unequal.isPresent() ? 1 : perShare;
        Arrays.setAll(noise, i -> scale.bandPower * (factor * Math.max(0, scatter[i]) + perCell));
        variances.add(noise);
        BitSet found = new BitSet(detail.length);
        for (int i = 0; i < detail.length; i++) {
            // One more particle in each cell allows for the long tail of the Poisson distribution where they are few.
            double variance = noise[i] + scale.bandPower * perShare * perShare;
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

                power += Math.abs(detail[i]) > faint ? detail[i] * detail[i] : 0;
                expected += noise[i];
                squares += noise[i] * noise[i];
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
     * @param extra by how many scales to go beyond what stands out, whatever the noise
     * @param likely whether the scale after those gets Wiener's gain
     */
    double[] filtered(int extra, boolean likely) {
        List<double[]> masks = new ArrayList<>();
        BitSet sure = new BitSet();
        for (int level = details.size() - 1; level >= 0; level--) {
            BitSet coarser = near(level, extra);
            sure.stream().forEach(i -> coarser.set(i / 2));
            sure = coarser;
            double[] mask = mask(sure, details.get(level).length);
            boolean any = (likely && addLikely(level, near(level, extra + 1), mask)) || !sure.isEmpty();
            if (any || !masks.isEmpty()) {
                masks.add(0, mask);
            }
        }
        Scale base = scales.of(BASE);
        double[] sum = Arrays.copyOf(base.weighted(spectrum, base.lowPass), BASE << masks.size());
        for (int level = 0; level < masks.size(); level++) {
            double[] part = masks.get(level);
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

    /** The cells of a level under anything that stands out up to so many scales before it. The base counts as standing out everywhere. */
    private BitSet near(int level, int scalesBefore) {
        BitSet cells = new BitSet();
        cells.set(0, level < scalesBefore ? details.get(level).length : 0);
        for (int up = 0; up <= Math.min(scalesBefore, level); up++) {
            BitSet marked = significant.get(level - up);
            for (int i = marked.nextSetBit(0); i >= 0; i = marked.nextSetBit(i + 1)) {
                cells.set(i << up, (i + 1) << up);
            }
        }
        return cells;
    }

    /** Raises a mask to Wiener's gain over each stretch about the likely cells that has more signal than noise, and says if any has. */
    private boolean addLikely(int level, BitSet likely, double[] mask) {
        double[] reach = mask(likely, mask.length);
        boolean any = false;
        for (int from = 0, to = 0; from < mask.length; from = ++to) {
            while (to < mask.length && reach[to] > 0) {
                to++;
            }
            double gain = to > from ? gain(level, from, to, mask) : 0;
            for (int i = from; i < to && gain > 0.5; i++) {
                mask[i] = Math.max(mask[i], gain * reach[i]);
                any = true;
            }
        }
        return any;
    }

    /** From the cells that are not kept anyway. */
    private double gain(int level, int from, int to, double[] kept) {
        boolean last = level + 1 == details.size();
        double power = 0;
        double expected = 0;
        double finerPower = 0;
        double finerExpected = 0;
        for (int i = from; i < to; i++) {
            if (kept[i] < 1) {
                power += Math.pow(details.get(level)[i], 2);
                expected += variances.get(level)[i];
                finerPower += last ? 0 : Math.pow(details.get(level + 1)[2 * i], 2);
                finerExpected += last ? 0 : variances.get(level + 1)[2 * i];
            }
        }
        return power > 0 ? 1 - (finerPower < finerExpected ? finerPower / finerExpected : 1) * expected / power : 0;
    }
}

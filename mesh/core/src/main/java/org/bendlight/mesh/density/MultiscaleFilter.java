package org.bendlight.mesh.density;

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

    private final Octave.Cache octaves;
    private final double[] spectrum;
    private final List<Detail> details = new ArrayList<>();

    /** From the shares of some charges on a periodic grid, which it takes over, down to the scale with {@code finest} points. */
    MultiscaleFilter(Charges charges, double[] shares, double origin, double length, int finest, Octave.Cache octaves) {
        this.octaves = octaves;
        Charges.Noise noise = charges.noise();
        Octave grid = octaves.of(shares.length);
        spectrum = charges.rounding().sharpened(grid.sharpened(shares), length, finest);
        Optional<double[]> unequal =
                charges.variances(origin, length / grid.points, grid.points).map(grid::forward);
        boolean quiet = false;
        for (int points = 2 * BASE; points <= finest; points *= 2) {
            Octave octave = octaves.of(points);
            double[] local = octave.inverse(spectrum, octave.envelope);
            double[] scatter =
                    unequal.map(sums -> octave.inverse(sums, octave.envelope)).orElse(local);
            double perScatter = octave.bandPower * (unequal.isPresent() ? 1 : noise.perShare());
            double perCell = octave.bandPower * noise.perLength() * length / points;
            double[] variances = new double[points];
            for (int i = 0; i < points; i++) {
                variances[i] = scatter[i] > 0 ? perScatter * scatter[i] + perCell : perCell;
            }
            Detail detail = new Detail(
                    octave.inverse(spectrum, octave.band),
                    variances,
                    local,
                    octave.bandPower * noise.perShare() * noise.perShare(),
                    quiet);
            details.add(detail);
            quiet = detail.isQuiet;
        }
    }

    /** The points of the finest scale on which anything stands out. */
    int finestStructure() {
        int level = details.size();
        while (level > 0 && details.get(level - 1).significant.isEmpty()) {
            level--;
        }
        return BASE << level;
    }

    /** The histogram's own spectrum. */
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
            double[] mask = Detail.mask(sure, details.get(level).values.length);
            boolean any = (likely && addLikely(level, near(level, extra + 1), mask)) || !sure.isEmpty();
            if (any || !masks.isEmpty()) {
                masks.add(0, mask);
            }
        }
        Octave base = octaves.of(BASE);
        double[] sum = Arrays.copyOf(base.weighted(spectrum, base.lowPass), BASE << masks.size());
        for (int level = 0; level < masks.size(); level++) {
            double[] part = masks.get(level);
            for (int i = 0; i < part.length; i++) {
                part[i] *= details.get(level).values[i];
            }
            octaves.of(part.length).forward(part);
            for (int i = 0; i < part.length; i++) {
                sum[i] += part[i];
            }
        }
        double conserving = spectrum[0] / sum[0];
        for (int i = 0; i < sum.length; i++) {
            sum[i] *= conserving;
        }
        return sum;
    }

    /** The cells of a level under anything that stands out up to so many scales before it. The base counts as standing out everywhere. */
    private BitSet near(int level, int scalesBefore) {
        BitSet cells = new BitSet();
        cells.set(0, level < scalesBefore ? details.get(level).values.length : 0);
        for (int up = 0; up <= Math.min(scalesBefore, level); up++) {
            BitSet marked = details.get(level - up).significant;
            for (int i = marked.nextSetBit(0); i >= 0; i = marked.nextSetBit(i + 1)) {
                cells.set(i << up, (i + 1) << up);
            }
        }
        return cells;
    }

    /** Raises a mask to Wiener's gain over each stretch about the likely cells that has more signal than noise, and says if any has. */
    private boolean addLikely(int level, BitSet likely, double[] mask) {
        if (likely.isEmpty()) {
            return false;
        }
        double[] reach = Detail.mask(likely, mask.length);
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
                power += square(details.get(level).values[i]);
                expected += details.get(level).noise[i];
                finerPower += last ? 0 : square(details.get(level + 1).values[2 * i]);
                finerExpected += last ? 0 : details.get(level + 1).noise[2 * i];
            }
        }
        return power > 0 ? 1 - (finerPower < finerExpected ? finerPower / finerExpected : 1) * expected / power : 0;
    }

    private static double square(double value) {
        return value * value;
    }
}

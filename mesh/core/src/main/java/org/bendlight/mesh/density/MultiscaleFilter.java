package org.bendlight.mesh.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.RunContext;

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

    private static final int SMALL_LEVELS = 4;

    private final Octave.Cache octaves;
    private final RunContext threads;
    private final double[] spectrum;
    private final List<Detail> details = new ArrayList<>();
    private final Map<Choice, double[]> kept = new HashMap<>();

    /** The arguments of {@link #filtered}. */
    private record Choice(int extra, boolean likely) {}

    /** From the shares of some charges on a periodic grid, which it takes over, down to the scale with {@code finest} points. */
    MultiscaleFilter(
            Charges charges,
            double[] shares,
            double origin,
            double length,
            int finest,
            Octave.Cache octaves,
            RunContext threads) {
        this.octaves = octaves;
        this.threads = threads;
        Charges.Noise noise = charges.noise();
        Octave grid = octaves.of(shares.length);
        spectrum = charges.rounding().sharpened(grid.sharpened(shares), length, finest);
        Optional<double[]> unequal =
                charges.variances(origin, length / grid.points, grid.points).map(grid::forward);
        int levels = Math.max(0, Integer.numberOfTrailingZeros(finest) - Integer.numberOfTrailingZeros(BASE));
        double[][] values = new double[levels][];
        double[][] local = new double[levels][];
        double[][] variances = new double[levels][];
        // The finest scales take longest, so they start first.
        threads.inParallel(2 * levels, task -> {
            int level = levels - 1 - task / 2;
            Octave octave = octaves.of(BASE << (level + 1));
            if (task % 2 == 0) {
                local[level] = octave.inverse(spectrum, octave.envelope);
                variances[level] = unequal.map(
                                sums -> variances(octave, octave.inverse(sums, octave.envelope), 1, noise, length))
                        .orElseGet(() -> variances(octave, local[level], noise.perShare(), noise, length));
            } else {
                values[level] = octave.inverse(spectrum, octave.band);
            }
        });
        // Whether a scale is quiet bears on all finer ones. That is mostly settled on the small ones, so the rest are
        // judged together, and again if not.
        while (details.size() < levels) {
            int first = details.size();
            boolean quiet = first > 0 && details.get(first - 1).isQuiet;
            Detail[] judged = new Detail[first < SMALL_LEVELS ? 1 : levels - first];
            threads.inParallel(judged.length, task -> {
                int level = first + judged.length - 1 - task;
                double oneParticle = octaves.of(values[level].length).bandPower * noise.perShare() * noise.perShare();
                judged[level - first] = new Detail(values[level], variances[level], local[level], oneParticle, quiet);
            });
            for (int n = 0; n < judged.length && (n == 0 || judged[n - 1].isQuiet == quiet); n++) {
                details.add(judged[n]);
            }
        }
    }

    /** Of the noise in an octave's band. That of the particles is {@code scatter} times {@code factor} over all wavenumbers. */
    private static double[] variances(
            Octave octave, double[] scatter, double factor, Charges.Noise noise, double length) {
        double perScatter = octave.bandPower * factor;
        double perCell = octave.bandPower * noise.perLength() * length / octave.points;
        double[] variances = new double[octave.points];
        for (int i = 0; i < variances.length; i++) {
            variances[i] = scatter[i] > 0 ? perScatter * scatter[i] + perCell : perCell;
        }
        return variances;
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
     * The spectrum of what is kept, with as many entries as its finest scale has points. It is found once, and must not be changed.
     *
     * @param extra by how many scales to go beyond what stands out, whatever the noise
     * @param likely whether the scale after those gets Wiener's gain
     */
    double[] filtered(int extra, boolean likely) {
        return kept.computeIfAbsent(new Choice(extra, likely), choice -> keep(extra, likely));
    }

    private double[] keep(int extra, boolean likely) {
        int levels = details.size();
        BitSet[] sure = new BitSet[levels + 1];
        sure[levels] = new BitSet();
        for (int level = levels - 1; level >= 0; level--) {
            sure[level] = near(level, extra);
            BitSet finer = sure[level + 1];
            for (int from = finer.nextSetBit(0), to; from >= 0; from = finer.nextSetBit(to)) {
                to = finer.nextClearBit(from);
                sure[level].set(from / 2, (to + 1) / 2);
            }
        }
        double[][] parts = new double[levels][];
        threads.inParallel(levels, task -> {
            int level = levels - 1 - task;
            parts[level] = keptOf(level, sure[level], likely ? near(level, extra + 1) : new BitSet());
        });
        Octave base = octaves.of(BASE);
        double[] sum = Arrays.copyOf(
                base.weighted(spectrum, base.lowPass),
                Arrays.stream(parts).mapToInt(part -> part.length).reduce(BASE, Math::max));
        for (double[] part : parts) {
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

    /** The spectrum of what one level keeps. It has no entries if that is nothing. */
    private double[] keptOf(int level, BitSet sure, BitSet likely) {
        if (sure.isEmpty() && likely.isEmpty()) {
            return new double[0];
        }
        double[] values = details.get(level).values;
        double[] part = Detail.mask(sure, values.length);
        if (!addLikely(level, likely, part) && sure.isEmpty()) {
            return new double[0];
        }
        for (int i = 0; i < part.length; i++) {
            part[i] *= values[i];
        }
        return octaves.of(part.length).forward(part);
    }

    /** The cells of a level under anything that stands out up to so many scales before it. The base counts as standing out everywhere. */
    private BitSet near(int level, int scalesBefore) {
        BitSet cells = new BitSet();
        cells.set(0, level < scalesBefore ? details.get(level).values.length : 0);
        for (int up = 0; up <= Math.min(scalesBefore, level); up++) {
            BitSet marked = details.get(level - up).significant;
            for (int from = marked.nextSetBit(0), to; from >= 0; from = marked.nextSetBit(to)) {
                to = marked.nextClearBit(from);
                cells.set(from << up, to << up);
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

package org.bendlight.mesh.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bendlight.api.RunContext;

/**
 * Finds where the charge is, and puts a grid on each such place that resolves its structure.
 *
 * @param extraOctaves by how many halvings the limits on the filter's width are passed, to see what they cost
 */
record Clumps(Octave.Cache octaves, int extraOctaves, RunContext threads) {
    /** A cell is dense if it has this share of the fullest one's charge. */
    private static final double DENSE = 1e-3;

    /** Dense ranges get their own grids if they fill less than this share of one. */
    private static final double SPARSE = 0.125;

    /** Fewer particles show no shape. */
    static final int LEAST_PARTICLES = 30;

    /** A cold bunch folds into caustics, which have structure on every scale, so this bounds the cost of a step. */
    static final int MOST_CELLS = 1 << 16;

    private static final int MOST_RANGES = 32;
    private static final int DEEPEST = 6;

    /**
     * Some charge, analysed on a periodic grid of which it fills the middle half at most.
     *
     * @param isAtLimit whether the data themselves bear no finer scale
     */
    record Clump(
            Charges charges, double origin, double length, int finest, boolean isAtLimit, MultiscaleFilter filter) {
        /** Whether the data bear more, and there are not two scales to spare beyond the finest structure. */
        boolean needsFinerGrid() {
            return !isAtLimit && 4 * filter.finestStructure() > finest;
        }
    }

    /** Each background follows the denser clumps that it surrounds. The grid spans at least the given length. */
    List<Clump> of(Charges charges, double leastLength) {
        List<Clump> found = new ArrayList<>();
        add(charges, Math.max(1e-15, leastLength), 0, found);
        return found;
    }

    private void add(Charges charges, double leastLength, int depth, List<Clump> found) {
        double middle = (charges.low() + charges.high()) / 2;
        double least = charges.leastWidth();
        double range = Math.max(
                Math.max(leastLength, 1e7 * Math.ulp(middle)),
                Math.max(charges.high() - charges.low(), MultiscaleFilter.BASE / 4.0 * least));
        // Particles at one z have no shape, and one scale beyond the rounding would show only its teeth.
        int bearable = charges.high() == charges.low()
                ? MultiscaleFilter.BASE / 2
                : least > 0 ? powerOfTwo(2 * range / least) : Integer.MAX_VALUE;
        int extra = charges.rounding().leastWidth() > 0 ? 0 : extraOctaves;
        for (int cells = charges.firstCells(); ; cells = Math.min(4 * cells, MOST_CELLS)) {
            // The finest scale is made to have just the width that the data bear.
            double length = Math.max(2 * range, bearable <= cells ? bearable * least : 0);
            int finest = (2 * Math.min(cells, bearable)) << extra;
            int points = charges.points(length, finest);
            double origin = middle - length / 2;
            double spacing = length / points;
            double[] shares = charges.deposit(origin, spacing, points);
            double gap = 4 + 2 * charges.rounding().step() / spacing;
            double leastShare = LEAST_PARTICLES * charges.noise().perShare();
            double[] ends = depth < DEEPEST ? denseRanges(shares, leastShare, gap) : new double[0];
            if (ends.length > 0) {
                Arrays.setAll(ends, i -> origin + ends[i] * spacing);
                split(charges, ends, spacing, depth, found);
                return;
            }
            MultiscaleFilter filter = new MultiscaleFilter(charges, shares, origin, length, finest, octaves, threads);
            Clump clump = new Clump(charges, origin, length, finest, bearable <= cells, filter);
            if (!clump.needsFinerGrid() || cells == MOST_CELLS) {
                found.add(clump);
                return;
            }
        }
    }

    private void split(Charges charges, double[] ends, double cell, int depth, List<Clump> found) {
        int first = found.size();
        for (int n = 0; n < ends.length; n += 2) {
            // Copies of one particle have no length, and must not become a point charge.
            charges.within(ends[n], ends[n + 1])
                    .ifPresent(part -> add(part, part.high() > part.low() ? 1e-9 * cell : cell, depth + 1, found));
        }
        // A lone stray is spread as widely as the bunch, so that it makes no spike.
        double longest = found.subList(first, found.size()).stream()
                .mapToDouble(Clump::length)
                .max()
                .orElse(cell);
        charges.without(ends).ifPresent(rest -> add(rest, longest, depth + 1, found));
    }

    /** The smallest power of two that is not less. */
    static int powerOfTwo(double least) {
        return Integer.highestOneBit((int) Math.min(1 << 29, Math.max(2, Math.ceil(least))) - 1) << 1;
    }

    /** The ends of the dense ranges, in cells and with room for their tails. Empty if one grid serves as well. A range goes on across {@code gap} cells. */
    private static double[] denseRanges(double[] shares, double leastShare, double gap) {
        double threshold = 0;
        for (double share : shares) {
            threshold = Math.max(threshold, DENSE * share);
        }
        List<double[]> runs = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > threshold) {
                if (runs.isEmpty() || i > runs.get(runs.size() - 1)[1] + gap) {
                    runs.add(new double[] {i, i, 0});
                }
                runs.get(runs.size() - 1)[1] = i;
                runs.get(runs.size() - 1)[2] += shares[i];
            }
        }
        runs.removeIf(run -> run[2] < leastShare);
        for (double room = 2; ; room *= 2) {
            List<double[]> ranges = joined(runs, room);
            if (ranges.stream().mapToDouble(range -> range[1] - range[0]).sum() > SPARSE * shares.length / 2) {
                return new double[0];
            }
            if (ranges.size() <= MOST_RANGES) {
                return ranges.stream().flatMapToDouble(Arrays::stream).toArray();
            }
        }
    }

    private static List<double[]> joined(List<double[]> runs, double room) {
        List<double[]> ranges = new ArrayList<>();
        for (double[] run : runs) {
            double margin = room + (run[1] - run[0]) / 2;
            double[] range = {run[0] - margin, run[1] + margin};
            while (!ranges.isEmpty() && ranges.get(ranges.size() - 1)[1] >= range[0]) {
                double[] before = ranges.remove(ranges.size() - 1);
                range = new double[] {Math.min(before[0], range[0]), Math.max(before[1], range[1])};
            }
            ranges.add(range);
        }
        return ranges;
    }
}

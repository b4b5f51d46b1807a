package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bendlight.fdtd.kernel.Rows;

/**
 * The weights of one field along one row: the share of an edge, or one over the share of a face, and zero in metal. The grid
 * holds E times its edge's share. Only stretches at a wall have weights of their own; the bulk shares an array of ones.
 */
public final class WallRow {
    /** Bulk shorter than this is not worth a loop of its own. */
    private static final int LEAST_BULK = 256;

    private static final int WIDEST_GAP = 96;

    /** Whole vectors of a row. The weights may be more than their count. */
    record Stretch(int from, int count, double[] weights, boolean bulk) {}

    final Stretch[] stretches;

    /** The whole vectors from the first to the last that is not all metal. */
    final int from;

    final int to;

    /** The columns among these that lie in metal, and those that the wall cuts, with their weights. */
    final int[] metal;

    final int[] cut;
    final double[] cutWeights;

    WallRow(double[] weights, double[] ones) {
        List<Stretch> found = new ArrayList<>();
        int from = 0;
        int to = weights.length;
        while (from < to && isAll(weights, from, 0)) {
            from += Rows.CHUNK;
        }
        while (from < to && isAll(weights, to - Rows.CHUNK, 0)) {
            to -= Rows.CHUNK;
        }
        this.from = from;
        this.to = to;
        metal = columns(weights, from, to, true);
        cut = columns(weights, from, to, false);
        cutWeights = new double[cut.length];
        for (int n = 0; n < cut.length; n++) {
            cutWeights[n] = weights[cut[n]];
        }
        for (int at = from; at <= to; ) {
            int end = at;
            while (end < to && isAll(weights, end, 1)) {
                end += Rows.CHUNK;
            }
            if (end - at >= Math.min(LEAST_BULK, to - from) || at == to) {
                if (at > from) {
                    found.add(new Stretch(from, at - from, Arrays.copyOfRange(weights, from, at), false));
                }
                if (end > at) {
                    found.add(new Stretch(at, end - at, ones, true));
                }
                from = end;
            }
            at = end > at ? end : at + Rows.CHUNK;
        }
        stretches = found.toArray(Stretch[]::new);
    }

    /** Those in metal, or else those that are cut. */
    private static int[] columns(double[] weights, int from, int to, boolean inMetal) {
        int[] found = new int[to - from];
        int count = 0;
        for (int i = from; i < to; i++) {
            if (weights[i] != 1 && (weights[i] == 0) == inMetal) {
                found[count++] = i;
            }
        }
        return Arrays.copyOf(found, count);
    }

    private static boolean isAll(double[] weights, int from, double value) {
        for (int i = from; i < from + Rows.CHUNK; i++) {
            if (weights[i] != value) {
                return false;
            }
        }
        return true;
    }

    /** Whether so few columns differ from the bulk that it pays to treat all as bulk, and then mend those. */
    boolean isMostlyBulk() {
        return to > from && 4 * cut.length + metal.length <= (to - from) / 4;
    }

    /** Entering a loop costs as much as a hundred values do. So one loop runs through all of some rows, if they lie close enough. */
    int rowsInOneLoop(Layout layout, int rows) {
        return layout.pitch - (to - from) <= WIDEST_GAP ? rows : 1;
    }

    public double at(int i) {
        for (Stretch stretch : stretches) {
            if (i >= stretch.from && i < stretch.from + stretch.count) {
                return stretch.weights[i - stretch.from];
            }
        }
        return 0;
    }

    /** All the weights of a row of this length. */
    public double[] dense(int length) {
        return part(0, length);
    }

    /** The weights of some columns. */
    public double[] part(int first, int count) {
        double[] weights = new double[count];
        for (Stretch stretch : stretches) {
            int start = Math.max(first, stretch.from);
            int length = Math.min(first + count, stretch.from + stretch.count) - start;
            if (length > 0) {
                System.arraycopy(stretch.weights, start - stretch.from, weights, start - first, length);
            }
        }
        return weights;
    }
}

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

    /** Whole vectors of a row. The weights may be more than their count. */
    record Stretch(int from, int count, double[] weights, boolean bulk) {}

    final Stretch[] stretches;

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

    private static boolean isAll(double[] weights, int from, double value) {
        for (int i = from; i < from + Rows.CHUNK; i++) {
            if (weights[i] != value) {
                return false;
            }
        }
        return true;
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
        double[] weights = new double[length];
        for (Stretch stretch : stretches) {
            System.arraycopy(stretch.weights, 0, weights, stretch.from, stretch.count);
        }
        return weights;
    }
}

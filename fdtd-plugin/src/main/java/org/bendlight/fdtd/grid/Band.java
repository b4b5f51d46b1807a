package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.kernel.Rows;
import org.bendlight.mesh.cut.Outline;

/**
 * The columns that hold the chamber, which crosses the grid where it follows a bend. They are equally many on all planes, in whole
 * vectors, and they include what the neighbouring planes read.
 *
 * @param starts the first column, for each run of {@code run} planes from the origin
 */
record Band(int width, long run, int[] starts) {
    /** In cells, each way. */
    private static final int MARGIN = 3;

    private static final int LEAST_RUN = 16;
    private static final int MOST_RUNS = 4096;

    /** For so many planes of a grid whose rows have {@code padded} columns. */
    static Band of(Outline outline, Extent z, Extent x, int padded, long planes) {
        long run = Math.max(LEAST_RUN, planes / MOST_RUNS);
        int[] starts = new int[(int) (planes / run) + 1];
        int width = Rows.CHUNK;
        for (int n = 0; n < starts.length; n++) {
            DoubleSummaryStatistics range =
                    outline.across(z.position((double) n * run - MARGIN), z.position((n + 1.0) * run + MARGIN));
            if (range.getCount() > 0) {
                starts[n] = Rows.CHUNK * (int) Math.max(0, (x.index(range.getMin()) - MARGIN) / Rows.CHUNK);
                int end = Rows.CHUNK * (int) Math.ceil((x.index(range.getMax()) + MARGIN) / Rows.CHUNK);
                width = Math.max(width, Math.min(padded, end) - starts[n]);
            }
        }
        int last = padded - width;
        Arrays.setAll(starts, n -> Math.min(starts[n], last));
        return new Band(width, run, starts);
    }

    Span at(long plane) {
        int start = starts[(int) Math.max(0, Math.min(starts.length - 1, plane / run))];
        return new Span(start, start + width);
    }
}

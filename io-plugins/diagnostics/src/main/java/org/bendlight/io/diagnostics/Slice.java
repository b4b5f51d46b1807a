package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.ParticleRuns;

/**
 * The particles between two values of z, as they cross s.
 *
 * @param from measured from the centroid of the whole bunch
 * @param current the mean over the slice
 */
record Slice(double s, double from, double to, double current, Moments moments) {
    /** Cuts a bunch at rising edges. Particles beyond the first and the last are in no slice. */
    static List<Slice> of(double s, BunchShare bunch, double[] edges, RunContext context) {
        Particles all = bunch.own();
        double[] z = all.get(Particles.Coordinate.Z);
        double centroid = bunch.mean(Particles.Coordinate.Z);

        // A counting sort. The first and the last of its bins hold the particles outside.
        int[] bins = new int[all.count()];
        int[] starts = new int[edges.length + 2];
        ParticleRuns.forEach(bins.length, context, (from, to) -> {
            for (int i = from; i < to; i++) {
                int found = Arrays.binarySearch(edges, z[i] - centroid);
                bins[i] = found < 0 ? -found - 1 : found + 1;
            }
        });
        for (int bin : bins) {
            starts[bin + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        int[] order = new int[bins.length];
        for (int i = 0; i < bins.length; i++) {
            order[next[bins[i]]++] = i;
        }

        List<Slice> slices = new ArrayList<>();
        for (int n = 1; n < edges.length; n++) {
            int first = starts[n];
            Particles part = all.blank(starts[n + 1] - first);
            context.inParallel(all.arrays().size(), column -> {
                double[] values = all.arrays().get(column);
                Arrays.setAll(part.arrays().get(column), i -> values[order[first + i]]);
            });
            Moments moments = Moments.of(BunchShare.of(part, bunch.ranks()), context);
            double current = moments.weight() * Current.ofOneParticle(all) / (edges[n] - edges[n - 1]);
            slices.add(new Slice(s, edges[n - 1], edges[n], current, moments));
        }
        return slices;
    }

    double[] pack() {
        return moments.pack(s, from, to, current);
    }

    static Slice unpack(double[] row) {
        return new Slice(row[0], row[1], row[2], row[3], Moments.unpack(row, 4));
    }
}

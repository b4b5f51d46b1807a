package org.bendlight.mesh.density;

import java.util.List;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.ParticleRuns;
import org.bendlight.api.parallel.Ranks;

/** Finds the copies of a particle that resampling leaves: runs of neighbours with the same z. */
final class EqualRuns {
    /** The entries of what is known of consecutive particles: their number, Σm², and the z and the length m of the runs at both ends. */
    private static final int COUNT = 0;

    private static final int SQUARES = 1;
    private static final int FIRST_Z = 2;
    private static final int FIRST_RUN = 3;
    private static final int LAST_Z = 4;
    private static final int LAST_RUN = 5;

    private EqualRuns() {}

    /** Σm²/Σm over the runs of m equal positions. A run may go on from one rank to the next. It is collective. */
    static double copies(double[] z, int count, RunContext context, Ranks ranks) {
        List<double[]> parts = ParticleRuns.find(count, context, (from, to) -> among(z, from, to));
        double[] all = ranks.reduce(parts.stream().reduce(EqualRuns::joined).orElseThrow(), EqualRuns::joined);
        return all[SQUARES] / Math.max(1, all[COUNT]);
    }

    private static double[] among(double[] z, int from, int to) {
        if (from == to) {
            return new double[LAST_RUN + 1];
        }
        long pairs = 0;
        int before = 0;
        for (int i = from + 1; i < to; i++) {
            before = z[i] == z[i - 1] ? before + 1 : 0;
            pairs += before;
        }
        int firstRun = 1;
        while (from + firstRun < to && z[from + firstRun] == z[from]) {
            firstRun++;
        }
        return new double[] {to - from, to - from + 2.0 * pairs, z[from], firstRun, z[to - 1], before + 1};
    }

    private static double[] joined(double[] front, double[] back) {
        if (front[COUNT] == 0 || back[COUNT] == 0) {
            return front[COUNT] == 0 ? back : front;
        }
        boolean goesOn = front[LAST_Z] == back[FIRST_Z];
        return new double[] {
            front[COUNT] + back[COUNT],
            front[SQUARES] + back[SQUARES] + (goesOn ? 2 * front[LAST_RUN] * back[FIRST_RUN] : 0),
            front[FIRST_Z],
            front[FIRST_RUN] + (goesOn && front[FIRST_RUN] == front[COUNT] ? back[FIRST_RUN] : 0),
            back[LAST_Z],
            back[LAST_RUN] + (goesOn && back[LAST_RUN] == back[COUNT] ? front[LAST_RUN] : 0)
        };
    }
}

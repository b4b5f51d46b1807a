package org.bendlight.lw.csr3d;

import java.util.Arrays;

/** Points of one plane at which the potentials are wanted: τ from the centroid, x from the orbit, and the slope of a particle there. */
record Witnesses(double[] tau, double[] x, double[] slope) {

    int count() {
        return tau.length;
    }

    Witnesses part(int from, int to) {
        return new Witnesses(
                Arrays.copyOfRange(tau, from, to),
                Arrays.copyOfRange(x, from, to),
                Arrays.copyOfRange(slope, from, to));
    }

    /** The indices of a few that span all: each next is the farthest from those before it, in the bunch's scaled coordinates. */
    int[] spanning(Envelope envelope, int most) {
        double tilt = envelope.tilt();
        double length = envelope.length();
        double width = envelope.width();
        int[] chosen = new int[Math.min(most, count())];
        double[] gaps = new double[count()];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        int next = count() / 2;
        for (int n = 0; n < chosen.length; n++) {
            int last = next;
            chosen[n] = last;
            for (int i = 0; i < gaps.length; i++) {
                double along = (tau[i] - tau[last]) / length;
                double across = (x[i] - x[last] - tilt * (tau[i] - tau[last])) / width;
                gaps[i] = Math.min(gaps[i], along * along + across * across);
            }
            for (int i = 0; i < gaps.length; i++) {
                next = gaps[i] > gaps[next] ? i : next;
            }
        }
        return chosen;
    }
}

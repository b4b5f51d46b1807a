package org.bendlight.lw.element;

import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;

/** Quantiles of a coordinate, by charge. Bisection finds them without moving particles between ranks. They are collective. */
final class Quantile {
    private Quantile() {}

    /** The highest value of a particle with at most this share of the charge below it. */
    static double fromBelow(BunchShare bunch, Particles.Coordinate coordinate, double share) {
        return bisect(bunch, coordinate, 1, share);
    }

    /** The lowest value of a particle with at most this share of the charge above it. */
    static double fromAbove(BunchShare bunch, Particles.Coordinate coordinate, double share) {
        return -bisect(bunch, coordinate, -1, share);
    }

    private static double bisect(BunchShare bunch, Particles.Coordinate coordinate, int sign, double share) {
        double[] values = bunch.own().get(coordinate);
        double[] weights = bunch.own().weights();
        int count = bunch.own().count();
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, sign * values[i]);
            most = Math.max(most, sign * values[i]);
        }
        double below = Math.nextDown(bunch.ranks().min(least));
        double above = bunch.ranks().max(most);
        double wanted = share * bunch.totalWeight();
        for (double middle = (below + above) / 2; middle > below && middle < above; middle = (below + above) / 2) {
            double upToMiddle = 0;
            for (int i = 0; i < count; i++) {
                upToMiddle += sign * values[i] > middle ? 0 : weights == null ? 1 : weights[i];
            }
            if (bunch.ranks().sum(upToMiddle)[0] > wanted) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }
}

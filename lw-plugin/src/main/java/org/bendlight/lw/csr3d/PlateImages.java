package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.lw.csr1d.Shielding;

/**
 * The images of the bunch in two plates. The n-th pair stands at ±n·gap with the sign (−1)ⁿ. A witness and a source make its distance longer
 * or shorter by y − y′ if n is even, and by y + y′ if it is odd. So two sheets stand for a pair, the rms of that to either side: their sum
 * is the mean over the bunch, and their difference the vertical force. Euler's summation closes the series.
 */
final class PlateImages {
    /** The fewest pairs, which Euler's weights span, and the most. */
    private static final int FEWEST = 10;

    private static final int MOST = 28;

    private PlateImages() {}

    /** None if the gap is infinite. */
    static List<SourceSheet> of(History history, double gap, double refinement) {
        List<SourceSheet> sheets = new ArrayList<>();
        if (Double.isInfinite(gap)) {
            return sheets;
        }
        Envelope present = history.last().envelope();
        int pairs = (int) Math.ceil(refinement * Math.min(MOST, FEWEST + highestEcho(history) / gap));
        int fading = Math.min(pairs, Math.max(FEWEST, pairs / 2));
        double[] weights = Shielding.eulerWeights(pairs - fading + 1, fading);
        for (int n = 1; n <= pairs; n++) {
            double signed = n % 2 == 0 ? weights[n] : -weights[n];
            double offset = n % 2 == 0 ? 0 : 2 * present.mean()[Y];
            double spread = Math.min(0.9 * gap, Math.sqrt(2 * present.covariance(Y, Y) + offset * offset));

            // Only odd pairs pull at the centroid, all in one direction. An integral over the height gives what the
            // weights take of that.
            double rest = present.mean()[Y] / gap * (weights[n - 1] - weights[n + 1]) / 2;
            for (int side = -1; side <= 1; side += 2) {
                double height = n * gap + side * spread;
                double focusing = side * signed * height / spread;
                double pull = focusing * offset + rest * height;
                sheets.add(new SourceSheet(
                        height, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true, signed, focusing, pull));
            }
        }
        return sheets;
    }

    /**
     * The highest image whose light from a bend meets the bunch: light along the chord from the first bend is ahead of the bunch by as much
     * as this height delays it. Up to there, the terms of the series may jump.
     */
    private static double highestEcho(History history) {
        BendPlane plane = history.plane();
        double now = history.last().s();
        for (Survey.Arc arc : plane.arcs()) {
            if (arc.curvature() != 0 && arc.start() < now) {
                PlanePoint entrance = plane.pose(arc.start()).place();
                double chord = entrance.distance(plane.pose(now).place());
                return Math.sqrt(Math.max(0, Math.pow(now - arc.start(), 2) - chord * chord));
            }
        }
        return 0;
    }
}

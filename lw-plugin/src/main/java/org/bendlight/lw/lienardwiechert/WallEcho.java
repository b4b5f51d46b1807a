package org.bendlight.lw.lienardwiechert;

import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;

/**
 * Images stand for two straight walls. The true walls turn with the orbit, and each point of them that has turned sends out
 * an echo once the bunch's field arrives there. That field is a flat disc at the bunch's global z.
 */
final class WallEcho {
    private static final int SAMPLES = 200;

    /** The field reaches this many rms lengths before the centroid. */
    private static final double LEAD = 4;

    private WallEcho() {}

    /** Whether an echo has come to a global point by the time that the centroid is at s. */
    static boolean reaches(Survey survey, double width, Speed speed, double rms, double s, PlanePoint point) {
        double[] ends = survey.magnetEnds();
        if (ends.length == 0 || ends[0] >= s) {
            return false;
        }
        for (int i = 0; i <= 2 * SAMPLES + 1; i++) {
            PlanePoint wall = survey.toGlobal(
                    ends[0] + (s - ends[0]) * Math.floorDiv(i, 2) / SAMPLES, i % 2 == 0 ? width / 2 : -width / 2);
            if (wall.along() / speed.beta() + wall.distance(point) < s / speed.beta() + LEAD * rms) {
                return true;
            }
        }
        return false;
    }
}

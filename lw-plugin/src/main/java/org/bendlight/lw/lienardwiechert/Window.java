package org.bendlight.lw.lienardwiechert;

import java.util.List;
import org.bendlight.api.model.PlanePoint;

/** A rectangle around the centroid, in the bunch's own axes. */
record Window(double lowZ, double highZ, double lowX, double highX) {
    boolean holds(double z, double x) {
        return z >= lowZ && z <= highZ && x >= lowX && x <= highX;
    }

    /** How far a position lies outside along z; zero if it does not. */
    double beyondZ(double z) {
        return Math.max(0, Math.max(lowZ - z, z - highZ));
    }

    double beyondX(double x) {
        return Math.max(0, Math.max(lowX - x, x - highX));
    }

    double farthestZ(double z) {
        return Math.max(highZ - z, z - lowZ);
    }

    double farthestX(double x) {
        return Math.max(highX - x, x - lowX);
    }

    double nearest(PlanePoint point) {
        return Math.hypot(beyondZ(point.along()), beyondX(point.across()));
    }

    double farthest(PlanePoint point) {
        return Math.hypot(farthestZ(point.along()), farthestX(point.across()));
    }

    List<PlanePoint> corners() {
        return List.of(
                new PlanePoint(lowZ, lowX),
                new PlanePoint(lowZ, highX),
                new PlanePoint(highZ, lowX),
                new PlanePoint(highZ, highX));
    }
}

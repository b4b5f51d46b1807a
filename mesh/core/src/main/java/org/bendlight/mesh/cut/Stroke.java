package org.bendlight.mesh.cut;

import org.bendlight.api.model.PlanePoint;

/**
 * A line or an arc in (z, x), along which both coordinates are monotonic and z changes.
 *
 * @param start the end with the lower z
 * @param sign +1 if the vacuum lies at lower x, −1 if at higher
 * @param radius infinite for a line
 */
record Stroke(PlanePoint start, PlanePoint end, int sign, PlanePoint centre, double radius) {
    private double slope() {
        return (end.across() - start.across()) / (end.along() - start.along());
    }

    private static double rise(double radius, double offset) {
        return Math.sqrt(Math.max(0, (radius - offset) * (radius + offset)));
    }

    double x(double z) {
        return Double.isInfinite(radius)
                ? start.across() + slope() * (z - start.along())
                : centre.across()
                        + Math.copySign(
                                rise(radius, z - centre.along()), start.across() + end.across() - 2 * centre.across());
    }

    double z(double x) {
        return Double.isInfinite(radius)
                ? start.along() + (x - start.across()) / slope()
                : centre.along()
                        + Math.copySign(
                                rise(radius, x - centre.across()), start.along() + end.along() - 2 * centre.along());
    }

    /** ∫ (x − base) dz: the trapezium under the chord, and the segment over it. */
    double integral(double from, double to, double base) {
        double trapezium = (to - from) * (x(from) - base + (x(to) - base)) / 2;
        if (Double.isInfinite(radius)) {
            return trapezium;
        }
        double angle = 2 * Math.asin(Math.min(1, Math.hypot(to - from, x(to) - x(from)) / (2 * radius)));
        double excess = angle < 1e-2 ? Math.pow(angle, 3) / 6 * (1 - angle * angle / 20) : angle - Math.sin(angle);
        return trapezium
                + Math.copySign(radius * radius * excess / 2, start.across() + end.across() - 2 * centre.across());
    }
}

package org.bendlight.mesh;

/** A smooth path in the plane, for t from 0 to 1. */
@FunctionalInterface
public interface Curve {
    Point at(double t);

    static Curve line(double x0, double y0, double x1, double y1) {
        return t -> new Point(x0 + t * (x1 - x0), y0 + t * (y1 - y0), x1 - x0, y1 - y0, 0);
    }

    /**
     * A point with its derivative by t.
     *
     * @param curvature positive where the path turns left
     */
    record Point(double x, double y, double dx, double dy, double curvature) {
        public double speed() {
            return Math.hypot(dx, dy);
        }

        /** The unit normal to the right, which points out of a region that the path circles anticlockwise. */
        public double normalX() {
            return dy / speed();
        }

        public double normalY() {
            return -dx / speed();
        }
    }
}

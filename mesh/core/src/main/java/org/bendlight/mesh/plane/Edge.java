package org.bendlight.mesh.plane;

import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Wall;
import org.bendlight.mesh.Curve;

/**
 * A smooth stretch of wall, orbit or magnet end between two vertices.
 *
 * @param shape its path, which is moved a little if need be to meet those vertices
 */
record Edge(PlanePoint from, PlanePoint to, Wall.Piece shape, boolean straight) {
    private static final double NEAR_END = 1e-4;

    static Edge line(PlanePoint from, PlanePoint to) {
        return new Edge(from, to, Wall.Piece.line(from, to), true);
    }

    static Edge of(PlanePoint from, PlanePoint to, Wall.Piece shape) {
        return shape.isStraight() ? line(from, to) : new Edge(from, to, shape, false);
    }

    PlanePoint at(double t) {
        if (straight) {
            return shape.at(t);
        }
        if (t == 0 || t == 1) {
            return t == 0 ? from : to;
        }
        PlanePoint point = shape.at(t);
        PlanePoint wanted = from.towards(to, t);
        PlanePoint drawn = shape.at(0).towards(shape.at(1), t);
        return new PlanePoint(
                point.along() + wanted.along() - drawn.along(), point.across() + wanted.across() - drawn.across());
    }

    /** The part between two parameters, whose ends are the given vertices. */
    Edge part(double first, PlanePoint start, double last, PlanePoint end) {
        return straight ? line(start, end) : new Edge(start, end, t -> at(first + t * (last - first)), false);
    }

    Edge reversed() {
        return part(1, to, 0, from);
    }

    double length() {
        return from.distance(at(0.5)) + at(0.5).distance(to);
    }

    /** The angle by which the path turns left where the next edge starts. */
    double turn(Edge next) {
        return turn(at(1 - NEAR_END), to, next.at(NEAR_END));
    }

    static double turn(PlanePoint a, PlanePoint b, PlanePoint c) {
        double angle = Math.atan2(c.across() - b.across(), c.along() - b.along())
                - Math.atan2(b.across() - a.across(), b.along() - a.along());
        return Math.IEEEremainder(angle, 2 * Math.PI);
    }

    /** As a face of a mesh. The derivative is a difference quotient, and the curvature is not given. */
    Curve curve() {
        return t -> {
            double low = Math.max(0, t - NEAR_END);
            double high = Math.min(1, t + NEAR_END);
            return new Curve.Point(
                    at(t).along(),
                    at(t).across(),
                    (at(high).along() - at(low).along()) / (high - low),
                    (at(high).across() - at(low).across()) / (high - low),
                    Double.NaN);
        };
    }
}

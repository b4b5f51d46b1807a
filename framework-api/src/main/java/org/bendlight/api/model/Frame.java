package org.bendlight.api.model;

/**
 * A point of an orbit with its axes, which only bends turn.
 *
 * @param tangent the direction of flight
 */
public record Frame(Vector place, Vector tangent, Vector x, Vector y) {
    /** At the origin, heading along the first axis. */
    public static final Frame START =
            new Frame(new Vector(0, 0, 0), new Vector(1, 0, 0), new Vector(0, 1, 0), new Vector(0, 0, 1));

    /** In the axes of {@link #START}. */
    public record Vector(double along, double x, double y) {
        public Vector times(double factor) {
            return new Vector(factor * along, factor * x, factor * y);
        }

        public Vector plus(double factor, Vector other) {
            return new Vector(along + factor * other.along, x + factor * other.x, y + factor * other.y);
        }

        public double dot(Vector other) {
            return along * other.along + x * other.x + y * other.y;
        }
    }

    /** The direction at an angle from x towards y. */
    public Vector across(double angle) {
        return x.times(Math.cos(angle)).plus(Math.sin(angle), y);
    }

    /**
     * The frame behind an arc, or before it if the length is negative.
     *
     * @param outwards the direction here that points away from the arc's centre
     */
    public Frame after(double length, double curvature, Vector outwards) {
        if (curvature == 0) {
            return new Frame(place.plus(length, tangent), tangent, x, y);
        }
        double sin = Math.sin(curvature * length);
        double drop = 2 * Math.pow(Math.sin(curvature * length / 2), 2);
        Vector turn = outwards.times(-drop).plus(sin, tangent);
        return new Frame(
                place.plus(sin / curvature, tangent).plus(-drop / curvature, outwards),
                tangent.times(1 - drop).plus(-sin, outwards),
                x.plus(outwards.dot(x), turn),
                y.plus(outwards.dot(y), turn));
    }
}

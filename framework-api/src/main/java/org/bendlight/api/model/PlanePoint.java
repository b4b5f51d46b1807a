package org.bendlight.api.model;

/** A point in the plane of the orbit: (s, x) in the beam frame, or (z, x) in global coordinates. */
public record PlanePoint(double along, double across) {
    /** The point this share of the way to another. */
    public PlanePoint towards(PlanePoint other, double share) {
        return new PlanePoint(along + share * (other.along - along), across + share * (other.across - across));
    }

    public PlanePoint plus(PlanePoint shift) {
        return new PlanePoint(along + shift.along, across + shift.across);
    }

    public PlanePoint minus(PlanePoint origin) {
        return new PlanePoint(along - origin.along, across - origin.across);
    }

    /** Turned about the origin, by an angle from the first axis towards the second. */
    public PlanePoint turned(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new PlanePoint(along * cos - across * sin, along * sin + across * cos);
    }

    public double distance(PlanePoint other) {
        return Math.hypot(other.along - along, other.across - across);
    }
}

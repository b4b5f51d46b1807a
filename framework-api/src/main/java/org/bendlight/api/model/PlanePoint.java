package org.bendlight.api.model;

/** A point in the plane of the orbit: (s, x) in the beam frame, or (z, x) in global coordinates. */
public record PlanePoint(double along, double across) {
    /** The point this share of the way to another. */
    public PlanePoint towards(PlanePoint other, double share) {
        return new PlanePoint(along + share * (other.along - along), across + share * (other.across - across));
    }

    public double distance(PlanePoint other) {
        return Math.hypot(other.along - along, other.across - across);
    }
}

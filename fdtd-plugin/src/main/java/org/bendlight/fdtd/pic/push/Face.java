package org.bendlight.fdtd.pic.push;

import java.util.stream.DoubleStream;
import org.bendlight.api.model.PlanePoint;

/** A plane through a point, with its normal at an angle from z towards x. */
record Face(PlanePoint point, double cos, double sin) {
    Face(PlanePoint point, double angle) {
        this(point, Math.cos(angle), Math.sin(angle));
    }

    /** As kernels take it. */
    DoubleStream packed() {
        return DoubleStream.of(point.along(), point.across(), cos, sin);
    }

    double beyond(double z, double x) {
        return (z - point.along()) * cos + (x - point.across()) * sin;
    }

    /** The position within the plane, from its point towards x. */
    double across(double z, double x) {
        return (x - point.across()) * cos - (z - point.along()) * sin;
    }

    /** The sign of {@link #beyond} in a whole box with these half sizes, or 0 if the face cuts it. */
    int side(double z, double x, double length, double width) {
        double distance = beyond(z, x);
        return Math.abs(distance) > length + width * Math.abs(sin) ? (int) Math.signum(distance) : 0;
    }
}

package org.bendlight.api.grid;

import java.util.function.ToDoubleFunction;

/** A position, a direction or any other value for each axis. */
public record Triple(double x, double y, double z) {
    public static Triple of(ToDoubleFunction<Axis> value) {
        return new Triple(value.applyAsDouble(Axis.X), value.applyAsDouble(Axis.Y), value.applyAsDouble(Axis.Z));
    }

    public double get(Axis axis) {
        return axis == Axis.X ? x : axis == Axis.Y ? y : z;
    }

    public double dot(Triple other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Triple times(double factor) {
        return new Triple(factor * x, factor * y, factor * z);
    }

    public Triple cross(Triple other) {
        return new Triple(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }
}

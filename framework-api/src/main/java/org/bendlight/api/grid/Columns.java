package org.bendlight.api.grid;

import java.util.List;
import org.bendlight.api.model.Space;

/** One array for each axis. That for y is empty in two dimensions. */
public record Columns(double[] x, double[] y, double[] z) {
    public static Columns of(int length, Space space) {
        return new Columns(new double[length], new double[space == Space.TWO_D ? 0 : length], new double[length]);
    }

    public double[] get(Axis axis) {
        return axis == Axis.X ? x : axis == Axis.Y ? y : z;
    }

    /** The axes that it has, slowest first. */
    public List<Axis> axes() {
        return y.length == 0 ? List.of(Axis.Z, Axis.X) : List.of(Axis.Z, Axis.Y, Axis.X);
    }
}

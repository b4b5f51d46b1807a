package org.bendlight.api.grid;

/** The sizes of an array over part of a grid. Values run fastest in x and slowest in z. There is one row in two dimensions. */
public record Box(int planes, int rows, int columns) {
    public int size() {
        return Math.multiplyExact(Math.multiplyExact(planes, rows), columns);
    }

    public int count(Axis axis) {
        return axis == Axis.Z ? planes : axis == Axis.Y ? rows : columns;
    }

    public int stride(Axis axis) {
        return axis == Axis.Z ? rows * columns : axis == Axis.Y ? columns : 1;
    }

    public int index(int plane, int row, int column) {
        return (plane * rows + row) * columns + column;
    }

    /** The index along an axis of a place in the array. */
    public int along(Axis axis, int index) {
        return index / stride(axis) % count(axis);
    }
}

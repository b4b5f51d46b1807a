package org.bendlight.fdtd.grid;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.kernel.Rows;

/**
 * Where the values of a grid lie. Each plane of one z is an array, so a window moves by passing arrays on. In it, rows along x
 * follow each other. The indices −1 and n along each axis exist too, and hold zeros or periodic copies.
 */
public final class Layout {
    /** With the array's header, this puts each row at a multiple of 64 bytes from the start of the object. */
    private static final int LEAD = 6;

    public final Extent z;
    public final Extent x;
    public final Extent y;

    /** The cells of a row, rounded up to whole vectors. */
    public final int padded;

    /** The distance from one row to the next. */
    public final int pitch;

    private final int first;

    public Layout(Extent z, Extent x, Extent y) {
        this.z = z;
        this.x = x;
        this.y = y;
        padded = (x.cells() + Rows.CHUNK - 1) / Rows.CHUNK * Rows.CHUNK;
        pitch = padded + Rows.CHUNK;
        first = LEAD + (y.isFlat() ? 0 : pitch);
    }

    public Extent along(Axis axis) {
        return axis == Axis.Z ? z : axis == Axis.X ? x : y;
    }

    public Space space() {
        return y.isFlat() ? Space.TWO_D : Space.THREE_D;
    }

    public List<FieldComponent> fields() {
        return Stream.of(FieldComponent.values())
                .filter(field -> field.existsIn(space()))
                .toList();
    }

    public Triple cell() {
        return Triple.of(axis -> along(axis).size());
    }

    /** In two dimensions, per metre of y. */
    public double cellVolume() {
        return z.size() * x.size() * (y.isFlat() ? 1 : y.size());
    }

    public double cells() {
        return (double) z.cells() * x.cells() * y.cells();
    }

    /** The index in a plane of the first value of row j. */
    public int row(int j) {
        return first + j * pitch;
    }

    public int planeLength() {
        return LEAD + pitch * (y.isFlat() ? 1 : y.cells() + 2);
    }

    /** The first row that is not on the floor. */
    public int firstRow(FieldComponent field) {
        return y.isFlat() || y.periodic() || field.isStaggered(Axis.Y) ? 0 : 1;
    }

    /** The memory of one field. */
    public double fieldBytes() {
        return (z.cells() + 2.0) * (16 + 8 * (LEAD + (double) pitch * (y.isFlat() ? 1 : y.cells() + 2.0)));
    }

    public boolean isPeriodic() {
        return z.periodic() || x.periodic() || y.periodic();
    }

    /** Half a cell if the field is staggered along the axis. */
    public static double offset(FieldComponent field, Axis axis) {
        return field.isStaggered(axis) ? 0.5 : 0;
    }
}

package org.bendlight.fdtd.grid;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.kernel.Rows;
import org.bendlight.mesh.cut.Outline;

/**
 * Where the values of a grid lie. Each plane of one z is an array, so a window moves by passing arrays on. In it, rows along x
 * follow each other. The indices −1 and n along each axis exist too, and hold zeros or periodic copies.
 *
 * <p>Where a narrow chamber crosses a wide grid, the rows lie only as far apart as its {@link Band} is wide. A cell keeps its index, but
 * those outside the band fall on the values of other rows. They are zero by definition, and nobody may read or write them.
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
    private final Band band;
    private final List<FieldComponent> fields;

    public Layout(Extent z, Extent x, Extent y) {
        this(z, x, y, new Band(padded(x), 1, new int[1]));
    }

    private Layout(Extent z, Extent x, Extent y, Band band) {
        this.band = band;
        this.z = z;
        this.x = x;
        this.y = y;
        padded = padded(x);
        pitch = band.width() + Rows.CHUNK;
        first = LEAD + (y.isFlat() ? 0 : pitch);
        fields = Stream.of(FieldComponent.values())
                .filter(field -> field.existsIn(space()))
                .toList();
    }

    private static int padded(Extent x) {
        return (x.cells() + Rows.CHUNK - 1) / Rows.CHUNK * Rows.CHUNK;
    }

    /** The same grid without the metal beside a chamber, for a window that passes so many planes in all. Only explicit stages can work on it. */
    public Layout banded(Outline outline, long planes) {
        return new Layout(z, x, y, Band.of(outline, z, x, padded, planes));
    }

    boolean isBanded() {
        return band.width() < padded;
    }

    /** The columns that a plane has room for, counted from the origin. */
    Span columns(long plane) {
        return band.at(plane);
    }

    public Extent along(Axis axis) {
        return axis == Axis.Z ? z : axis == Axis.X ? x : y;
    }

    public Space space() {
        return y.isFlat() ? Space.TWO_D : Space.THREE_D;
    }

    /** Those that it has, without y in two dimensions. */
    public List<Axis> axes() {
        return y.isFlat() ? List.of(Axis.X, Axis.Z) : List.of(Axis.values());
    }

    public List<FieldComponent> fields() {
        return fields;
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
        return LEAD + pitch * (y.isFlat() ? 1 : y.cells() + 2) + padded - band.width();
    }

    /** The first row that is not on the floor. */
    public int firstRow(FieldComponent field) {
        return y.isFlat() || y.periodic() || field.isStaggered(Axis.Y) ? 0 : 1;
    }

    /** The memory of one field. */
    public double fieldBytes() {
        return (z.cells() + 2.0)
                * (16 + 8 * (LEAD + padded - band.width() + (double) pitch * (y.isFlat() ? 1 : y.cells() + 2.0)));
    }

    public boolean isPeriodic() {
        return z.periodic() || x.periodic() || y.periodic();
    }

    /** Half a cell if the field is staggered along the axis. */
    public static double offset(FieldComponent field, Axis axis) {
        return field.isStaggered(axis) ? 0.5 : 0;
    }
}

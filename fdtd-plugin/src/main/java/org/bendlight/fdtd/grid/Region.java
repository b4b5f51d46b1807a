package org.bendlight.fdtd.grid;

import java.util.List;
import org.bendlight.api.parallel.Slabs.Span;

/** A box of a grid's cells. */
public record Region(Span planes, Span rows, Span columns) {
    public static Region whole(Layout layout) {
        return new Region(new Span(0, layout.z.cells()), new Span(0, layout.y.cells()), new Span(0, layout.x.cells()));
    }

    /** With a margin, as far as it lies in the grid. */
    public Region widened(int cells, Layout layout) {
        Region whole = whole(layout);
        return new Region(
                planes.widened(cells).and(whole.planes),
                rows.widened(cells).and(whole.rows),
                columns.widened(cells).and(whole.columns));
    }

    boolean has(Corner corner) {
        return planes.has(corner.plane()) && rows.has(corner.row()) && columns.has(corner.column());
    }

    /** Its first plane, row and column. */
    List<Integer> start() {
        return List.of(planes.from(), rows.from(), columns.from());
    }

    public double cells() {
        return (double) planes.size() * rows.size() * columns.size();
    }

    public boolean isEmpty() {
        return planes.size() == 0 || rows.size() == 0 || columns.size() == 0;
    }
}

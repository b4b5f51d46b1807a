package org.bendlight.fdtd.grid;

import org.bendlight.api.parallel.Slabs.Span;

/** Some planes of a grid, and some rows of each. */
public record Region(Span planes, Span rows) {
    public static Region whole(Layout layout) {
        return new Region(new Span(0, layout.z.cells()), new Span(0, layout.y.cells()));
    }

    /** With a margin, as far as it lies in the grid. */
    public Region widened(int cells, Layout layout) {
        return new Region(
                planes.widened(cells).and(whole(layout).planes),
                rows.widened(cells).and(whole(layout).rows));
    }
}

package org.bendlight.fdtd.grid;

import org.bendlight.api.Archive;
import org.bendlight.api.parallel.Slabs.Span;

/** A checkpoint as a grid with a {@link Band} sees it. It takes the planes of one array in their order, from −1 on. */
final class WholeRows implements Archive {
    private final Archive archive;
    private final YeeGrid grid;
    private final Layout whole;
    private int plane = -1;

    WholeRows(Archive archive, YeeGrid grid) {
        this.archive = archive;
        this.grid = grid;
        whole = new Layout(grid.layout.z, grid.layout.x, grid.layout.y);
    }

    @Override
    public boolean isLoading() {
        return archive.isLoading();
    }

    @Override
    public int format() {
        return archive.format();
    }

    @Override
    public double[] array(double[] values) {
        Span columns = grid.columns(plane++);
        if (isLoading()) {
            return copy(archive.array(values), whole, grid.layout, columns);
        }
        archive.array(copy(values, grid.layout, whole, columns));
        return values;
    }

    private static double[] copy(double[] values, Layout from, Layout to, Span columns) {
        double[] copy = new double[to.planeLength()];
        for (int j = 0; j < to.y.cells(); j++) {
            System.arraycopy(values, from.row(j) + columns.from(), copy, to.row(j) + columns.from(), columns.size());
        }
        return copy;
    }
}

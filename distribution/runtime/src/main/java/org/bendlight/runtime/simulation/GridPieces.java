package org.bendlight.runtime.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;

/** Joins the pieces of a grid that is split among ranks. It is collective, and only the first rank gets values. */
final class GridPieces {
    private GridPieces() {}

    /** The whole grid, or with {@code middle} only its layer at half the height. */
    static Snapshot join(Snapshot snapshot, Snapshot.Slab slab, boolean middle) {
        Snapshot.Grid whole = slab.whole();
        int columns = whole.x().points();
        int rows = middle ? 1 : whole.y().points();
        int first = middle ? whole.y().points() / 2 : 0;
        Snapshot.Axis y = whole.y();
        Snapshot.Grid grid = new Snapshot.Grid(
                whole.x(), new Snapshot.Axis(y.first() + first * y.spacing(), y.spacing(), rows), whole.z());
        List<Column> fields = snapshot.fields().stream()
                .map(field ->
                        field.with(slab.planes().onFirst(rowsOf(field.values(), whole, first, rows), rows * columns)))
                .toList();
        return new Snapshot(snapshot.name(), snapshot.description(), grid, fields, snapshot.time());
    }

    /** Some rows of each plane. */
    private static double[] rowsOf(double[] values, Snapshot.Grid whole, int first, int rows) {
        int columns = whole.x().points();
        int plane = columns * whole.y().points();
        int kept = rows * columns;
        return IntStream.range(0, values.length / plane * kept)
                .mapToDouble(n -> values[n / kept * plane + first * columns + n % kept])
                .toArray();
    }
}

package org.bendlight.io.formats.hdf5;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Resumable;
import org.bendlight.api.result.Snapshot;

/** A writer of one HDF5 file for each snapshot, since jHDF can neither append to a file nor share it among ranks. */
public abstract class Hdf5Writer implements ResultWriter, Resumable {
    private final Map<String, Integer> counts = new TreeMap<>();

    /** Numbers the files of each series from 0, also across a checkpoint. */
    protected final int nextNumber(String series) {
        return counts.merge(series, 1, Integer::sum) - 1;
    }

    /** A value of each axis, in the order that a format wants. */
    protected static double[] each(ToDoubleFunction<Snapshot.Axis> value, Snapshot.Axis... axes) {
        return Stream.of(axes).mapToDouble(value).toArray();
    }

    /** A grid's values as [z][y][x]. */
    protected static double[][][] nested(Snapshot.Grid grid, double[] values) {
        int columns = grid.x().points();
        int rows = grid.y().points();
        double[][][] planes = new double[grid.z().points()][rows][];
        for (int n = 0; n < planes.length * rows; n++) {
            planes[n / rows][n % rows] = Arrays.copyOfRange(values, n * columns, (n + 1) * columns);
        }
        return planes;
    }

    @Override
    public final boolean needsWholeGrids() {
        return true;
    }

    @Override
    public final void transfer(Archive archive) {
        List<String> names =
                archive.text(String.join("\n", counts.keySet())).lines().toList();
        double[] saved = archive.array(
                counts.values().stream().mapToDouble(Integer::doubleValue).toArray());
        counts.clear();
        IntStream.range(0, saved.length).forEach(i -> counts.put(names.get(i), (int) saved[i]));
    }
}

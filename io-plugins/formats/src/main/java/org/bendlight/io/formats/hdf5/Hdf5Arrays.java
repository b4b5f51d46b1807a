package org.bendlight.io.formats.hdf5;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.result.Snapshot;

/** Between the arrays of Bendlight and those that jHDF gives and takes. */
public final class Hdf5Arrays {
    private Hdf5Arrays() {}

    /** One number, or a flat array of any kind of number. A double[] is passed on as it is. */
    public static double[] doubles(Object data) {
        if (data instanceof double[] values) {
            return values;
        }
        return data instanceof Number number
                ? new double[] {number.doubleValue()}
                : IntStream.range(0, Array.getLength(data))
                        .mapToDouble(i -> ((Number) Array.get(data, i)).doubleValue())
                        .toArray();
    }

    /** A grid's values as [z][y][x]. */
    public static double[][][] nested(Snapshot.Grid grid, double[] values) {
        int columns = grid.x().points();
        int rows = grid.y().points();
        return IntStream.range(0, grid.z().points())
                .mapToObj(k -> IntStream.range(0, rows)
                        .mapToObj(
                                j -> Arrays.copyOfRange(values, (k * rows + j) * columns, (k * rows + j + 1) * columns))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }
}

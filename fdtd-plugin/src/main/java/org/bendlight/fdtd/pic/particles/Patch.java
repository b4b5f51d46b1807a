package org.bendlight.fdtd.pic.particles;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Region;
import org.bendlight.fdtd.grid.Stretches;
import org.bendlight.fdtd.grid.WallRow;
import org.bendlight.fdtd.grid.YeeGrid;
import org.jspecify.annotations.Nullable;

/** A box of a grid's nodes around the particles. Its first node has these indices, counted from where the grid started. */
public record Patch(int plane, int row, int column, Box box) {

    /** Its place on the grid as it lies now. */
    public Region region(YeeGrid grid) {
        int first = (int) (plane - grid.shift());
        return new Region(
                new Span(first, first + box.planes()),
                new Span(row, row + box.rows()),
                new Span(column, column + box.columns()));
    }

    /** What a kernel takes as PATCH. */
    public List<Integer> arguments() {
        return List.of(plane, row, column, box.planes(), box.rows(), box.columns());
    }

    public Triple origin() {
        return new Triple(column, row, plane);
    }

    public Patch transfer(Archive archive) {
        int[] n = Ints.toArray(Doubles.asList(archive.array(Doubles.toArray(arguments()))));
        return new Patch(n[0], n[1], n[2], new Box(n[3], n[4], n[5]));
    }

    /** Adds a multiple of the values of another patch, as far as the two overlap. */
    public void add(double[] values, double factor, Patch other, double[] others) {
        int from = Math.max(column, other.column);
        int to = Math.min(column + box.columns(), other.column + other.box.columns());
        for (int k = Math.max(plane, other.plane);
                k < Math.min(plane + box.planes(), other.plane + other.box.planes());
                k++) {
            for (int j = Math.max(row, other.row); j < Math.min(row + box.rows(), other.row + other.box.rows()); j++) {
                int own = box.index(k - plane, j - row, -column);
                int its = other.box.index(k - other.plane, j - other.row, -other.column);
                for (int i = from; i < to; i++) {
                    values[own + i] += factor * others[its + i];
                }
            }
        }
    }

    /** Adds a multiple of values to this rank's planes of an array of the grid. */
    public void addTo(YeeGrid grid, double[] values, double factor, double[][] planes) {
        for (int k = grid.split.own.from(); k < grid.split.own.to(); k++) {
            addTo(grid, k, 0, grid.layout.y.cells(), values, factor, null, planes[k + 1]);
        }
    }

    /** Adds a multiple of values to rows of a grid's plane, times the wall's weights if there are any. */
    public void addTo(
            YeeGrid grid,
            int gridPlane,
            int fromRow,
            int toRow,
            double[] values,
            double factor,
            @Nullable WallRow wall,
            double[] target) {
        long k = gridPlane + grid.shift() - plane;
        if (k < 0 || k >= box.planes()) {
            return;
        }
        Span held = grid.columns(gridPlane);
        int from = Math.max(held.from(), column);
        int to = Math.min(Math.min(held.to(), grid.layout.x.cells()), column + box.columns());
        int first = Math.max(fromRow, row);
        int last = Math.min(toRow, row + box.rows());
        if (from >= to || first >= last) {
            return;
        }
        double[] weights = wall == null ? new double[to - from] : wall.part(from, to - from);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = wall == null ? factor : factor * weights[i];
        }
        for (int j = first; j < last; j++) {
            int at = grid.layout.row(j) + from;
            int source = box.index((int) k, j - row, from - column);
            for (int i = 0; i < weights.length; i++) {
                target[at + i] += weights[i] * values[source + i];
            }
        }
    }

    /** The weight of each neighbour in binomial passes along z, and then in one that undoes their broadening. */
    public static double[] filterSides(int passes) {
        return IntStream.range(0, passes == 0 ? 0 : passes + 1)
                .mapToDouble(pass -> pass < passes ? 0.25 : -0.25 * passes)
                .toArray();
    }

    /** Each pass reaches one plane further. */
    public void filter(RunContext context, double[] values, int passes) {
        int stride = box.stride(Axis.Z);
        for (double side : filterSides(passes)) {
            double[] old = values.clone();
            Stretches.setAll(
                    context,
                    values,
                    n -> (1 - 2 * side) * old[n]
                            + side
                                    * ((n < stride ? 0 : old[n - stride])
                                            + (n + stride < old.length ? old[n + stride] : 0)));
        }
    }
}

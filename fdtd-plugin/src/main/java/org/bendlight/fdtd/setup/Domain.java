package org.bendlight.fdtd.setup;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.mesh.cut.Outline;

/**
 * A chamber on a grid.
 *
 * @param cuts whether its walls cut through cells
 */
public record Domain(Layout layout, Outline outline, boolean cuts) {
    /** A size within this many cells of a whole number of them is that number. */
    private static final double WHOLE_CELL_TOLERANCE = 1e-6;

    /** Such a grid fits no memory, and so is refused before anything overflows. */
    private static final double MOST_CELLS = 1e9;

    public static int count(double cells) {
        return (int) Math.min(MOST_CELLS, cells);
    }

    /** The fewest cells of at most a size that fill a length. */
    public static double cellsIn(double length, double size) {
        return Math.max(2, Math.ceil(length / size - WHOLE_CELL_TOLERANCE));
    }

    /** Flat walls lie on the grid, so cells shrink a little where they would not fill the distance between two. */
    public static Domain of(Chamber.Footprint footprint, double height, Sides sides, Triple cell) {
        BiFunction<Axis, Double, Extent> filling = (axis, length) ->
                sides.extent(axis, cellsIn(length, cell.get(axis)), length / cellsIn(length, cell.get(axis)));
        Extent y = Double.isInfinite(cell.y()) ? Extent.FLAT : filling.apply(Axis.Y, height);
        if (!footprint.isRound()) {
            Extent z = filling.apply(Axis.Z, footprint.length());
            Extent x = filling.apply(Axis.X, footprint.width());
            return new Domain(
                    new Layout(z, x, y),
                    Outline.rectangle(end(z, false), end(z, true), end(x, false), end(x, true)),
                    false);
        }
        double radius = footprint.width() / 2;
        Extent z = sides.extent(Axis.Z, 2 * cellsIn(radius, cell.z()), cell.z());
        Extent x = sides.extent(Axis.X, 2 * cellsIn(radius, cell.x()), cell.x());
        return new Domain(new Layout(z, x, y), Outline.circle(radius), true);
    }

    /** A periodic side has its wall out of the grid's sight. */
    private static double end(Extent extent, boolean high) {
        int beyond = extent.periodic() ? 8 : 0;
        return extent.position(high ? extent.cells() + beyond : -beyond);
    }

    /** Whether a point is in the chamber, and not in an absorbing layer. */
    public boolean holds(Triple point) {
        return outline.contains(point.z(), point.x())
                && layout.axes().stream()
                        .allMatch(axis -> point.get(axis) >= layout.along(axis).low()
                                && point.get(axis) <= layout.along(axis).high());
    }

    public String description() {
        List<Extent> axes = Stream.of(layout.z, layout.x, layout.y)
                .filter(extent -> !extent.isFlat())
                .toList();
        return axes.stream().map(extent -> Integer.toString(extent.cells())).collect(Collectors.joining(" x "))
                + " cells of "
                + axes.stream()
                        .map(extent -> Dimension.LENGTH.format(extent.size()))
                        .collect(Collectors.joining(" x ")) + (axes.size() == 2 ? " in z, x" : " in z, x, y");
    }
}

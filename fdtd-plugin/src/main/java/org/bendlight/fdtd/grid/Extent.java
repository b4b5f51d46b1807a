package org.bendlight.fdtd.grid;

import java.util.Optional;
import org.bendlight.api.grid.GridSide;

/**
 * A grid along one axis, absorbing layers included.
 *
 * @param origin the position of node 0
 * @param size that of a cell; infinite along y in two dimensions
 */
public record Extent(
        int cells,
        double origin,
        double size,
        boolean periodic,
        Optional<GridSide.Layer> below,
        Optional<GridSide.Layer> above) {
    public static final Extent FLAT =
            new Extent(1, 0, Double.POSITIVE_INFINITY, false, Optional.empty(), Optional.empty());

    /** With walls at both ends. */
    public static Extent closed(int cells, double origin, double size) {
        return new Extent(cells, origin, size, false, Optional.empty(), Optional.empty());
    }

    public boolean isFlat() {
        return Double.isInfinite(size);
    }

    public int cellsBelow() {
        return below.map(GridSide.Layer::cells).orElse(0);
    }

    public int cellsAbove() {
        return above.map(GridSide.Layer::cells).orElse(0);
    }

    public boolean hasLayers() {
        return below.isPresent() || above.isPresent();
    }

    /** The position of an index, which may be fractional. */
    public double position(double index) {
        return isFlat() ? 0 : origin + index * size;
    }

    /** The reverse of {@link #position}. */
    public double index(double position) {
        return (position - origin) / size;
    }

    public double low() {
        return position(cellsBelow());
    }

    public double high() {
        return position(cells - cellsAbove());
    }
}

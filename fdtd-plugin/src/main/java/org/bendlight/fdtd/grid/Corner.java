package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;

/** A place of a field next to a point, and its weight in linear interpolation. */
public record Corner(int plane, int row, int column, double weight) {
    /** Those of a point. On a periodic axis they wrap round; elsewhere the outermost place stands in beyond it. */
    public static List<Corner> around(YeeGrid grid, FieldComponent field, Triple point) {
        Layout layout = grid.layout;
        List<Corner> corners = new ArrayList<>();
        Triple place = Triple.of(axis -> grid.index(field, axis, point.get(axis)));
        for (int n = 0; n < (layout.y.isFlat() ? 4 : 8); n++) {
            corners.add(new Corner(
                    index(layout.z, field.isStaggered(Axis.Z), place.z(), n & 1),
                    index(layout.y, field.isStaggered(Axis.Y), place.y(), n >> 2),
                    index(layout.x, field.isStaggered(Axis.X), place.x(), (n >> 1) & 1),
                    weight(place.z(), n & 1) * weight(place.x(), (n >> 1) & 1) * weight(place.y(), n >> 2)));
        }
        return corners;
    }

    private static int index(Extent extent, boolean staggered, double place, int side) {
        int index = (int) Math.floor(place) + side;
        return extent.periodic()
                ? Math.floorMod(index, extent.cells())
                : Math.max(0, Math.min(extent.cells() - (staggered ? 1 : 0), index));
    }

    private static double weight(double place, int side) {
        return side == 1 ? place - Math.floor(place) : 1 - (place - Math.floor(place));
    }
}

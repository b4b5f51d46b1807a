package org.bendlight.fdtd.setup;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.GridSide;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.OneWayLayer;
import org.jspecify.annotations.Nullable;

/** What closes the grid on each side. A side's own key counts first, then that of its axis, then {@code sides}. */
public final class Sides {
    /** What takes the place of the two walls along an axis. */
    private record Ends(boolean periodic, Optional<GridSide.Layer> below, Optional<GridSide.Layer> above) {}

    private static final Ends WALLS = new Ends(false, Optional.empty(), Optional.empty());

    private final Map<Axis, Ends> ends = new EnumMap<>(Axis.class);

    /** {@code open} are the axes on which the chamber allows more than its wall. */
    public Sides(Assembly assembly, Set<Axis> open, Space space) {
        Optional<GridSide> all = named(assembly, "sides", !open.isEmpty());
        for (Axis axis : space == Space.TWO_D ? List.of(Axis.X, Axis.Z) : List.of(Axis.values())) {
            String name = axis.name().toLowerCase(Locale.ROOT);

            boolean allowed = open.contains(axis);
            Optional<GridSide> both = named(assembly, name, allowed).or(() -> all.filter(any -> allowed));
            GridSide low =
                    named(assembly, name + "-min", allowed).or(() -> both).orElse(null);
            GridSide high =
                    named(assembly, name + "-max", allowed).or(() -> both).orElse(null);
            if ((low instanceof GridSide.Periodic) != (high instanceof GridSide.Periodic)) {
                throw BadInputException.inCase(
                        "boundaries",
                        "Only one side along " + name + " is periodic.",
                        "Give both, as boundaries." + name + ": periodic.");
            }
            ends.put(axis, new Ends(low instanceof GridSide.Periodic, layer(low), layer(high)));
        }
    }

    private static Optional<GridSide> named(Assembly assembly, String side, boolean allowed) {
        String key = "boundaries." + side;
        if (!assembly.names(key)) {
            return Optional.empty();
        }
        if (!allowed) {
            throw BadInputException.inCase(
                    key, "This chamber has no flat side there.", "Remove this key, or use a box.");
        }
        return Optional.of(assembly.pick(key, GridSide.class, found -> {
            if (!(found instanceof GridSide.Periodic
                    || found instanceof GridSide.Layer
                    || found instanceof GridSide.OneWay)) {
                throw BadInputException.unsupported(
                        key,
                        "The grid takes a side that is periodic, a layer or one-way, and this is none of them.",
                        "");
            }
        }));
    }

    private static Optional<GridSide.Layer> layer(@Nullable GridSide side) {
        if (side instanceof GridSide.Layer layer) {
            return Optional.of(layer);
        }
        return side instanceof GridSide.OneWay oneWay ? Optional.of(new OneWayLayer(oneWay)) : Optional.empty();
    }

    public boolean areWalls() {
        return ends.values().stream().allMatch(WALLS::equals);
    }

    /** The grid along an axis, for this many cells between the sides, centred on the origin. */
    Extent extent(Axis axis, double cells, double size) {
        Ends own = ends.getOrDefault(axis, WALLS);
        int before = own.below.map(GridSide.Layer::cells).orElse(0);
        int all = Domain.count(cells)
                + before
                + own.above.map(GridSide.Layer::cells).orElse(0);
        return new Extent(all, -(cells / 2 + before) * size, size, own.periodic, own.below, own.above);
    }
}

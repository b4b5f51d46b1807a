package org.bendlight.fdtd.setup;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.GridSide;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.OneWayLayer;

/** What closes the grid on each side. A side's own key counts first, then that of its axis, then {@code sides}. */
public final class Sides {
    private final Map<Axis, List<Optional<GridSide>>> sides = new EnumMap<>(Axis.class);

    /** {@code open} are the axes on which the chamber allows more than its wall. */
    public Sides(Assembly assembly, Set<Axis> open, Space space) {
        Optional<GridSide> all = named(assembly, "sides", !open.isEmpty());
        for (Axis axis : Axis.values()) {
            String name = axis.name().toLowerCase(Locale.ROOT);
            if (axis == Axis.Y && space == Space.TWO_D) {
                sides.put(axis, List.of(Optional.empty(), Optional.empty()));
                continue;
            }
            boolean allowed = open.contains(axis);
            Optional<GridSide> both = named(assembly, name, allowed).or(() -> all.filter(any -> allowed));
            sides.put(
                    axis,
                    List.of(
                            named(assembly, name + "-min", allowed).or(() -> both),
                            named(assembly, name + "-max", allowed).or(() -> both)));
            if (is(GridSide.Periodic.class, axis, 0).isPresent()
                    != is(GridSide.Periodic.class, axis, 1).isPresent()) {
                throw BadInputException.inCase(
                        "boundaries",
                        "Only one side along " + name + " is periodic.",
                        "Give both, as boundaries." + name + ": periodic.");
            }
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

    private Optional<GridSide.Layer> layer(Axis axis, int end) {
        return is(GridSide.Layer.class, axis, end)
                .or(() -> is(GridSide.OneWay.class, axis, end).map(OneWayLayer::new));
    }

    private <T> Optional<T> is(Class<T> kind, Axis axis, int end) {
        return Objects.requireNonNull(sides.get(axis))
                .get(end)
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    public boolean areWalls() {
        return sides.values().stream().flatMap(List::stream).allMatch(Optional::isEmpty);
    }

    /** The grid along an axis, for this many cells between the sides, centred on the origin. */
    Extent extent(Axis axis, double cells, double size) {
        Optional<GridSide.Layer> below = layer(axis, 0);
        Optional<GridSide.Layer> above = layer(axis, 1);
        int before = below.map(GridSide.Layer::cells).orElse(0);
        return new Extent(
                Domain.count(cells) + before + above.map(GridSide.Layer::cells).orElse(0),
                -(cells / 2 + before) * size,
                size,
                is(GridSide.Periodic.class, axis, 0).isPresent(),
                below,
                above);
    }
}

package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Term;
import org.bendlight.fdtd.kernel.Rows;

/** Adds terms to an array, or sets it to them. */
final class Sum implements Operation {
    record Multiple(double factor, double[][] source) {}

    private final YeeGrid grid;
    private final Layout layout;
    final FieldComponent place;
    final double[][] target;
    final boolean replaces;
    private final WallRow[] walls;
    final Slope[] slopes;
    final Multiple[] multiples;
    final Absorption[] layers;
    final List<JoinedFace> joined;

    /** With a step of 0, absorbing layers count as vacuum. */
    Sum(YeeGrid grid, FieldComponent place, double[][] target, List<Term> terms, boolean replaces, double step) {
        this.grid = grid;
        this.place = place;
        this.target = target;
        this.replaces = replaces;
        layout = grid.layout;
        walls = grid.walls(place);
        List<Term> present = terms.stream().filter(grid::has).toList();
        for (Term term : present) {
            if (term.source().place() != term.derivative().map(place::partner).orElse(place)) {
                throw new IllegalArgumentException("The term " + term + " does not sit where " + place + " does");
            }
        }
        slopes = present.stream()
                .flatMap(term -> term
                        .derivative()
                        .map(along -> new Slope(layout, place, grid.planes(term.source()), along, term.factor()))
                        .stream())
                .toArray(Slope[]::new);
        multiples = present.stream()
                .filter(term -> term.derivative().isEmpty())
                .map(term -> new Multiple(term.factor(), grid.planes(term.source())))
                .toArray(Multiple[]::new);
        layers = Stream.of(slopes)
                .filter(slope -> step > 0 && layout.along(slope.along).hasLayers())
                .map(slope -> new Absorption(grid, place, slope, step))
                .toArray(Absorption[]::new);
        joined = grid.joined.stream().filter(face -> face.field() == place).toList();
    }

    @Override
    public void apply(int plane, int fromRow, int toRow, double time, Tools tools) {
        into(target[plane + 1], plane, fromRow, toRow, tools);
    }

    /** The same into any array of a plane's length. */
    void into(double[] u, int plane, int fromRow, int toRow, Tools tools) {
        if (replaces) {
            Arrays.fill(u, layout.row(fromRow), layout.row(toRow), 0);
        }
        int first = Math.max(fromRow, layout.firstRow(place));
        for (int n = 0; n < slopes.length; n += 2) {
            boolean two = n + 1 < slopes.length;
            slopes[n].bind(plane, tools.first);
            if (two) {
                slopes[n + 1].bind(plane, tools.second);
            }
            for (WallRow.Stretch stretch : walls[plane + 1].stretches) {
                if (stretch.bulk() && stretch.count() == layout.padded && !layout.x.periodic()) {
                    // The gaps between such rows lie behind walls, where all differences are zero, so one loop can run
                    // through them.
                    add(u, layout.row(first), (toRow - first) * layout.pitch - Rows.CHUNK, stretch, two, tools);
                } else {
                    for (int j = first; j < toRow; j++) {
                        add(u, layout.row(j) + stretch.from(), stretch.count(), stretch, two, tools);
                    }
                }
            }
        }
        for (Multiple multiple : multiples) {
            // The gaps between rows hold zeros, or periodic copies that are made anew after the stage.
            Rows.addMultiple(
                    u,
                    layout.row(first),
                    layout.row(toRow) - Rows.CHUNK,
                    multiple.factor(),
                    multiple.source()[plane + 1]);
        }
        for (Absorption layer : layers) {
            layer.apply(u, walls[plane + 1], plane, first, toRow);
        }
    }

    /** Does a plane of a region, rounded to whole vectors, and without absorbing layers. */
    void applyTo(int plane, Region region, Tools tools) {
        double[] u = target[plane + 1];
        int from = region.columns().from() / Rows.CHUNK * Rows.CHUNK;
        int count = (region.columns().to() - from + Rows.CHUNK - 1) / Rows.CHUNK * Rows.CHUNK;
        double[] weights = new double[count];
        Arrays.setAll(weights, i -> walls[plane + 1].at(from + i));
        for (int j = region.rows().from(); j < region.rows().to(); j++) {
            int at = layout.row(j) + from;
            if (replaces) {
                Arrays.fill(u, at, at + count, 0);
            }
            for (int n = 0; n < slopes.length && j >= layout.firstRow(place); n++) {
                slopes[n].bind(plane, tools.first);
                Rows.add(u, at, count, weights, tools.first);
            }
            for (int n = 0; n < multiples.length && j >= layout.firstRow(place); n++) {
                Rows.addMultiple(
                        u, at, at + count, multiples[n].factor(), multiples[n].source()[plane + 1]);
            }
        }
    }

    private static void add(double[] u, int at, int count, WallRow.Stretch stretch, boolean two, Tools tools) {
        if (stretch.bulk() && two) {
            Rows.addBulk(u, at, count, tools.first, tools.second);
        } else if (stretch.bulk()) {
            Rows.addBulk(u, at, count, tools.first);
        } else if (two) {
            Rows.add(u, at, count, stretch.weights(), tools.first, tools.second);
        } else {
            Rows.add(u, at, count, stretch.weights(), tools.first);
        }
    }

    @Override
    public void finish() {
        List<Slope> all = List.of(slopes);
        if (!joined.isEmpty()) {
            grid.split.exchange(all.stream().map(slope -> slope.source).toList(), Split.LEAST);
        }
        for (JoinedFace face : joined) {
            if (grid.split.isAlone() || IntStream.of(face.planes()).anyMatch(grid.split::owns)) {
                face.correct(grid, target, all);
            }
        }
    }

    @Override
    public List<double[][]> memory() {
        return Stream.of(layers).map(layer -> layer.memory).toList();
    }

    @Override
    public void transfer(Archive archive) {
        memory().forEach(planes -> grid.split.transfer(archive, planes));
    }
}

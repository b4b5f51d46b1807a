package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Term;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.kernel.Rows;
import org.jspecify.annotations.Nullable;

/** Adds terms to an array, or sets it to them. */
final class StencilSum implements Operation {

    /** Fewer rows of joined faces are not worth a thread. */
    private static final int LEAST_ROWS = 8;

    record Multiple(double factor, double[][] source) {}

    private final YeeGrid grid;
    private final Layout layout;
    final FieldComponent place;
    final double[][] target;
    final boolean replaces;
    private final WallRow[] walls;
    final CentredDifference[] slopes;
    final Multiple[] multiples;
    final Absorption[] layers;
    final List<JoinedFace> joined;

    /** Whether all values in metal and between the rows are zero. Joined faces and periodic copies are not. */
    private final boolean mends;

    /** With a step of 0, absorbing layers count as vacuum. */
    StencilSum(YeeGrid grid, FieldComponent place, double[][] target, List<Term> terms, boolean replaces, double step) {
        this.grid = grid;
        this.place = place;
        this.target = target;
        this.replaces = replaces;
        layout = grid.layout;
        walls = grid.walls(place);
        List<Term> present = terms.stream().filter(grid::has).toList();
        List<CentredDifference> differences = new ArrayList<>();
        List<Multiple> values = new ArrayList<>();
        for (Term term : present) {
            if (term.source().place() != term.derivative().map(place::partner).orElse(place)) {
                throw new IllegalArgumentException("The term " + term + " does not sit where " + place + " does");
            }
            double[][] source = grid.planes(term.source());
            term.derivative()
                    .ifPresentOrElse(
                            along ->
                                    differences.add(new CentredDifference(layout, place, source, along, term.factor())),
                            () -> values.add(new Multiple(term.factor(), source)));
        }
        slopes = differences.toArray(CentredDifference[]::new);
        multiples = values.toArray(Multiple[]::new);
        layers = Stream.of(slopes)
                .filter(slope -> step > 0 && layout.along(slope.along).hasLayers())
                .map(slope -> new Absorption(grid, place, slope, step))
                .toArray(Absorption[]::new);
        joined = grid.joined.stream().filter(face -> face.field() == place).toList();
        mends = grid.joined.isEmpty() && !layout.x.periodic();
    }

    @Override
    public void apply(int plane, int fromRow, int toRow, double time, Workspace workspace) {
        into(target[plane + 1], plane, fromRow, toRow, workspace);
    }

    /** The same into any array of a plane's length. */
    void into(double[] u, int plane, int fromRow, int toRow, Workspace workspace) {
        int start = grid.columns(plane).from();
        if (replaces) {
            // Scratch space does not move with a window, so it may hold another band's values beyond the floor and the
            // ceiling.
            Arrays.fill(
                    u,
                    fromRow == 0 && layout.isBanded() ? 0 : layout.row(fromRow) + start,
                    toRow == layout.y.cells() && layout.isBanded() ? u.length : layout.row(toRow) + start,
                    0);
        }
        int first = Math.max(fromRow, layout.firstRow(place));
        for (int n = 0; n < slopes.length; n += 2) {
            bind(n, plane, workspace);
            WallRow wall = walls[plane + 1];
            if (mends && wall.isMostlyBulk()) {
                addAndMend(u, first, toRow, wall, workspace);
            } else {
                for (WallRow.Stretch stretch : wall.stretches) {
                    double[] weights = stretch.bulk() ? null : stretch.weights();
                    for (int j = first; j < toRow; j++) {
                        add(u, layout.row(j) + stretch.from(), stretch.count(), weights, workspace);
                    }
                }
            }
        }
        int end = layout.row(toRow) + start - Rows.CHUNK;
        for (Multiple multiple : multiples) {
            // The gaps between rows hold zeros, or periodic copies that are made anew after the stage.
            Rows.addMultiple(u, layout.row(first) + start, end, multiple.factor, multiple.source[plane + 1]);
        }
        for (Absorption layer : layers) {
            layer.apply(u, walls[plane + 1], plane, first, toRow);
        }
    }

    /** A loop takes two differences at once: the n-th and, if there is one, the next. */
    private void bind(int n, int plane, Workspace workspace) {
        slopes[n].bind(plane, workspace.first);
        workspace.two = n + 1 < slopes.length;
        if (workspace.two) {
            slopes[n + 1].bind(plane, workspace.second);
        }
    }

    private void addAndMend(double[] u, int fromRow, int toRow, WallRow wall, Workspace workspace) {
        int together = wall.rowsInOneLoop(layout, toRow - fromRow);
        int count = (together - 1) * layout.pitch + wall.to - wall.from;
        keepCutCells(u, fromRow, toRow, wall, workspace);
        for (int j = fromRow; j < toRow; j += together) {
            add(u, layout.row(j) + wall.from, count, null, workspace);
        }
        mend(u, fromRow, toRow, wall, workspace);
    }

    /** A cut cell may hold far less than the bulk adds to it, so taking that away again would lose its digits. */
    private void keepCutCells(double[] u, int fromRow, int toRow, WallRow wall, Workspace workspace) {
        if (workspace.kept.length < wall.cut.length * (toRow - fromRow)) {
            workspace.kept = new double[wall.cut.length * (toRow - fromRow)];
        }
        int kept = 0;
        for (int column : wall.cut) {
            for (int j = fromRow; j < toRow; j++) {
                workspace.kept[kept++] = u[layout.row(j) + column];
            }
        }
    }

    /** Puts the wall back into rows to which the differences of the workspace were added as if there were none. */
    private void mend(double[] u, int fromRow, int toRow, WallRow wall, Workspace workspace) {
        for (int j = fromRow + 1; j < fromRow + wall.rowsInOneLoop(layout, toRow - fromRow); j++) {
            Arrays.fill(u, layout.row(j - 1) + wall.to, layout.row(j) + wall.from, 0);
        }
        for (int column : wall.metal) {
            for (int j = fromRow; j < toRow; j++) {
                u[layout.row(j) + column] = 0;
            }
        }
        int kept = 0;
        for (int n = 0; n < wall.cut.length; n++) {
            for (int j = fromRow; j < toRow; j++) {
                int at = layout.row(j) + wall.cut[n];
                u[at] = workspace.kept[kept++]
                        + wall.cutWeights[n] * (workspace.first.at(at) + (workspace.two ? workspace.second.at(at) : 0));
            }
        }
    }

    /** Does a plane of a region, rounded to whole vectors, and without absorbing layers. */
    void applyTo(int plane, Region region, Workspace workspace) {
        double[] u = target[plane + 1];
        Span columns = region.columns().and(grid.columns(plane));
        int from = columns.from() / Rows.CHUNK * Rows.CHUNK;
        int count = columns.size() == 0 ? 0 : (columns.to() - from + Rows.CHUNK - 1) / Rows.CHUNK * Rows.CHUNK;
        double[] weights = slopes.length == 0 ? new double[0] : walls[plane + 1].part(from, count);
        if (replaces && layout.isBanded()) {
            Arrays.fill(u, layout.row(-1) + from, layout.row(-1) + from + count, 0);
            Arrays.fill(u, layout.row(layout.y.cells()) + from, layout.row(layout.y.cells()) + from + count, 0);
        }
        for (int j = region.rows().from(); j < region.rows().to(); j++) {
            int at = layout.row(j) + from;
            boolean copies =
                    replaces && multiples.length > 0 && multiples[0].factor() == 1 && j >= layout.firstRow(place);
            if (copies) {
                System.arraycopy(multiples[0].source()[plane + 1], at, u, at, count);
            } else if (replaces) {
                Arrays.fill(u, at, at + count, 0);
            }
            for (int n = 0; n < slopes.length && j >= layout.firstRow(place); n += 2) {
                bind(n, plane, workspace);
                add(u, at, count, weights, workspace);
            }
            for (int n = copies ? 1 : 0; n < multiples.length && j >= layout.firstRow(place); n++) {
                Rows.addMultiple(
                        u, at, at + count, multiples[n].factor(), multiples[n].source()[plane + 1]);
            }
        }
    }

    /** Adds the differences of the workspace. The bulk has no weights. */
    private static void add(double[] u, int at, int count, double @Nullable [] weights, Workspace workspace) {
        if (weights == null && workspace.two) {
            Rows.addBulk(u, at, count, workspace.first, workspace.second);
        } else if (weights == null) {
            Rows.addBulk(u, at, count, workspace.first);
        } else if (workspace.two) {
            Rows.add(u, at, count, weights, workspace.first, workspace.second);
        } else {
            Rows.add(u, at, count, weights, workspace.first);
        }
    }

    /** Whether {@link #finish} has anything to correct. */
    boolean joinsFaces() {
        return !joined.isEmpty() && slopes.length > 0;
    }

    @Override
    public void finish() {
        if (joined.isEmpty()) {
            return;
        }
        grid.split.exchange(Stream.of(slopes).map(slope -> slope.source).toList(), SlabDecomposition.LEAST);
        int first = layout.firstRow(place);
        int rows = layout.y.cells() - first;
        int parts = Math.max(1, Math.min(grid.context.threads(), rows / LEAST_ROWS));
        grid.context.inParallel(parts, part -> {
            Span own = new Span(first + part * rows / parts, first + (part + 1) * rows / parts);
            for (JoinedFace face : joined) {
                if (grid.split.isAlone() || IntStream.of(face.planes()).anyMatch(grid.split::owns)) {
                    face.correct(grid, target, slopes, own);
                }
            }
        });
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

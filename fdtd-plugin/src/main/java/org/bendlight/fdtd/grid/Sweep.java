package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;
import org.bendlight.api.parallel.Slabs.Span;

/**
 * Runs operations, of one step or several, in one pass over memory. Each follows the one before at the least distance that keeps
 * their order on every value, so they all work on planes that are in the cache. In three dimensions the planes are cut into tiles
 * of rows, skewed in the same way.
 *
 * <p>Threads take stretches of planes that shrink at both ends from one operation to the next, and then fill the wedges between
 * them. A rank does the same with its slab while the halos are under way, and then works out the wedges at its ends from them, as its
 * neighbours do. Every value sees the same arithmetic in the same order however the work is cut.
 */
final class Sweep {
    /** An operation, its stage, and the step of the sweep to which it belongs. */
    record Entry(Operation operation, Stage stage, int step) {}

    /** A thread's or a rank's stretch has this many planes besides those by which it shrinks. */
    static final int LEAST_PLANES = 3;

    /** The bytes of one array in a strip of rows. All operations pass over a strip while it is in the second cache. */
    private static final double STRIP = 32_000;

    private final YeeGrid grid;
    private final Entry[] entries;
    private final int[] lag;
    private final int[] lead;
    private final int[] rowLag;

    /** Those of the grid, and as many more as the last operation lags. */
    private final int rows;

    private final int tileRows;
    private final int stripRows;

    /** All that the operations read or write. */
    private final Set<double[][]> arrays = new LinkedHashSet<>();

    Sweep(YeeGrid grid, List<Entry> list, int tileRows) {
        this.grid = grid;
        entries = list.toArray(Entry[]::new);
        lag = distances(Axis.Z, 1);
        lead = distances(Axis.Z, -1);
        boolean tiled = !grid.layout.y.isFlat()
                && list.stream().noneMatch(entry -> entry.operation().needsPlanes());
        rowLag = tiled ? distances(Axis.Y, 1) : new int[entries.length];
        rows = grid.layout.y.cells() + rowLag[entries.length - 1];
        this.tileRows = tiled && tileRows < grid.layout.y.cells() ? tileRows : rows;
        stripRows = tiled ? (int) Math.max(1, STRIP / (8.0 * grid.layout.pitch)) : rows;
        for (Entry entry : entries) {
            arrays.add(grid.planes(entry.stage().target()));
            grid.terms(entry.stage()).forEach(term -> arrays.add(grid.planes(term.source())));
            arrays.addAll(entry.operation().memory());
        }
    }

    int reach() {
        return Math.max(lead[entries.length - 1], lag[entries.length - 1]);
    }

    boolean fitsHalo() {
        return grid.split.allows(lead[entries.length - 1], lag[entries.length - 1]);
    }

    /** How far each operation must keep behind the first, on a front that moves in a direction. */
    private int[] distances(Axis axis, int direction) {
        Map<Object, Integer> written = new HashMap<>();
        Map<Object, Integer> read = new HashMap<>();
        int[] distances = new int[entries.length];
        for (int n = 0; n < entries.length; n++) {
            Stage stage = entries[n].stage();
            Object target = YeeGrid.storage(stage.target());
            int distance = Math.max(n == 0 ? 0 : distances[n - 1], read.getOrDefault(target, 0));
            ToIntFunction<Term> reach =
                    term -> term.derivative().filter(axis::equals).isEmpty()
                            ? 0
                            : stage.target().place().isStaggered(axis) ? direction : -direction;
            List<Term> terms = grid.terms(stage);
            for (Term term : terms) {
                distance = Math.max(
                        distance,
                        written.getOrDefault(YeeGrid.storage(term.source()), 0) + Math.max(0, reach.applyAsInt(term)));
            }
            for (Term term : terms) {
                read.merge(YeeGrid.storage(term.source()), distance + Math.max(0, -reach.applyAsInt(term)), Math::max);
            }
            written.put(target, distance);
            distances[n] = distance;
        }
        return distances;
    }

    /** {@code time} is the number of the first step. */
    void run(double time, double step) {
        Span own = grid.split.own;
        int planes = grid.layout.z.cells();
        int below = lead[entries.length - 1];
        int above = lag[entries.length - 1];
        int shares = Math.max(1, Math.min(grid.shares(), own.size() / (below + above + LEAST_PLANES)));
        IntUnaryOperator cut = share -> own.from() + (int) ((long) share * own.size() / shares);
        Runnable halos = grid.split.start(arrays, below, above);
        grid.context.inParallel(shares, share -> {
            int from = cut.applyAsInt(share);
            int to = cut.applyAsInt(share + 1);
            pass(n -> from == 0 ? 0 : from + lead[n], n -> to == planes ? to : to - lag[n], time, step);
        });
        halos.run();
        int first = own.from() == 0 ? 1 : 0;
        grid.context.inParallel(shares - first + (own.to() == planes ? 0 : 1), wedge -> {
            int at = cut.applyAsInt(first + wedge);
            IntUnaryOperator from = n -> at == own.from() ? at - below + lead[n] : at - lag[n];
            IntUnaryOperator to = n -> at == own.to() ? at + above - lag[n] : at + lead[n];
            pass(from, to, time, step);
        });
    }

    /** Each operation does the planes from its own first index up to its own end. */
    private void pass(IntUnaryOperator firsts, IntUnaryOperator ends, double time, double step) {
        Operation.Workspace workspace = new Operation.Workspace();
        int last = entries.length - 1;
        int[] from = new int[entries.length];
        int[] to = new int[entries.length];
        Arrays.setAll(from, firsts);
        Arrays.setAll(to, ends);
        for (int tile = 0; tile < rows; tile += tileRows) {
            int past = Math.min(rows, tile + tileRows);
            for (int front = from[0] + lag[0]; front < to[last] + lag[last]; front++) {
                for (int strip = tile; strip < past; strip += stripRows) {
                    for (int n = 0; n <= last; n++) {
                        int plane = front - lag[n];
                        int fromRow = Math.max(0, strip - rowLag[n]);
                        int toRow = Math.min(grid.layout.y.cells(), Math.min(past, strip + stripRows) - rowLag[n]);
                        if (plane >= from[n] && plane < to[n] && fromRow < toRow) {
                            entries[n]
                                    .operation()
                                    .apply(plane, fromRow, toRow, (time + entries[n].step()) * step, workspace);
                        }
                    }
                }
            }
        }
    }
}

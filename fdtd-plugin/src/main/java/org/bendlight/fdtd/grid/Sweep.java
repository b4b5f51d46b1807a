package org.bendlight.fdtd.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;

/**
 * Runs operations, of one step or several, in one pass over memory. Each follows the one before at the least distance that keeps
 * their order on every value, so they all work on planes that are in the cache. In three dimensions the planes are cut into tiles
 * of rows, skewed in the same way.
 *
 * <p>Threads take stretches of planes that shrink at both ends from one operation to the next, and then fill the wedges between
 * them. Every value sees the same arithmetic in the same order however the work is cut.
 */
final class Sweep {
    /** An operation, its stage, and the step of the sweep to which it belongs. */
    record Entry(Operation operation, Stage stage, int step) {}

    private final YeeGrid grid;
    private final Entry[] entries;
    private final int[] lag;
    private final int[] lead;
    private final int[] rowLag;
    private final int tileRows;

    Sweep(YeeGrid grid, List<Entry> list, int tileRows) {
        this.grid = grid;
        entries = list.toArray(Entry[]::new);
        lag = distances(Axis.Z, 1);
        lead = distances(Axis.Z, -1);
        boolean tiled = tileRows < grid.layout.y.cells()
                && list.stream().noneMatch(entry -> entry.operation().needsPlanes());
        rowLag = tiled ? distances(Axis.Y, 1) : new int[entries.length];
        this.tileRows = tiled ? tileRows : grid.layout.y.cells();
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
            List<Term> terms = Program.terms(stage).stream().filter(grid::has).toList();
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
        int planes = grid.layout.z.cells();
        int last = entries.length - 1;
        int shares = Math.max(1, Math.min(grid.shares(), planes / (lag[last] + lead[last] + 3)));
        IntUnaryOperator cut = share -> (int) ((long) share * planes / shares);
        grid.context.inParallel(
                shares, share -> pass(cut.applyAsInt(share), cut.applyAsInt(share + 1), false, time, step));
        grid.context.inParallel(
                shares - 1, share -> pass(cut.applyAsInt(share + 1), cut.applyAsInt(share + 1), true, time, step));
    }

    private void pass(int from, int to, boolean wedge, double time, double step) {
        Operation.Tools tools = new Operation.Tools();
        int rows = grid.layout.y.cells();
        int planes = grid.layout.z.cells();
        int last = entries.length - 1;
        int end = wedge ? to + lead[last] + lag[last] : to == planes ? to + lag[last] : to;
        for (int tile = 0; tile < rows + rowLag[last]; tile += tileRows) {
            for (int front = from; front < end; front++) {
                for (int n = 0; n <= last; n++) {
                    int plane = front - lag[n];
                    int fromRow = Math.max(0, tile - rowLag[n]);
                    int toRow = Math.min(rows, tile + tileRows - rowLag[n]);
                    boolean mine =
                            wedge ? plane < to + lead[n] : plane >= (from == 0 ? 0 : from + lead[n]) && plane < planes;
                    if (mine && fromRow < toRow) {
                        entries[n].operation().apply(plane, fromRow, toRow, (time + entries[n].step()) * step, tools);
                    }
                }
            }
        }
    }
}

package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Stage;
import org.bendlight.fdtd.kernel.Rows;
import org.jspecify.annotations.Nullable;

/**
 * {@link Stage.Relax} along an axis that walls close. Along z and y, the lines of a row are solved side by side in the vector
 * lanes. Factors are shared by planes whose walls are the same.
 */
final class Tridiagonal implements Operation {
    private static final int COLUMNS_PER_TASK = 512;

    /** Forwards u = own·u + lower·u₋, then backwards u += upper·u₊. */
    private record Factors(double[] own, double[] lower, double[] upper) {
        static Factors of(int length) {
            return new Factors(new double[length], new double[length], new double[length]);
        }

        /** Eliminates the entry i, whose links to its neighbours are given, after one that left {@code before} as its upper factor. */
        void set(int i, double below, double above, double before) {
            own[i] = 1 / (1 + below + above - below * before);
            lower[i] = below * own[i];
            upper[i] = above * own[i];
        }
    }

    /** The factors of one plane, and the walls for which they were made. */
    private record Cached(WallRow wall, WallRow partner, Factors[] factors) {}

    private final YeeGrid grid;
    private final Layout layout;
    private final FieldComponent place;
    private final Axis along;
    private final double[][] target;
    private final double strength;
    private final double[] ones;
    private final WallRow[] walls;
    private final WallRow[] partners;
    private final @Nullable Cached[] cache;
    private final List<Factors> alongZ = new ArrayList<>();
    private long factoredAt = -1;

    Tridiagonal(YeeGrid grid, Stage.Relax stage) {
        this.grid = grid;
        layout = grid.layout;
        place = stage.target().place();
        along = stage.along();
        target = grid.planes(stage.target());
        strength = Math.pow(stage.length() / layout.along(along).size(), 2);
        walls = grid.walls(place);
        partners = grid.walls(place.partner(along));
        cache = new Cached[layout.z.cells()];
        ones = new double[layout.padded];
        Arrays.fill(ones, 1);
    }

    @Override
    public boolean isWhole() {
        return along == Axis.Z;
    }

    @Override
    public boolean needsPlanes() {
        return along == Axis.Y;
    }

    @Override
    public void apply(int plane, int fromRow, int toRow, double time, Tools tools) {
        Factors[] factors = factors(plane);
        double[] u = target[plane + 1];
        int first = Math.max(fromRow, layout.firstRow(place));
        if (along == Axis.X) {
            for (int j = first; j < toRow; j++) {
                Rows.solve(u, layout.row(j), layout.padded, factors[0].own, factors[0].lower, factors[0].upper);
            }
            return;
        }
        for (int j = first; j < toRow; j++) {
            Rows.recur(u, layout.row(j), u, layout.row(j - 1), factors[j].own, factors[j].lower, 0, layout.padded);
        }
        for (int j = toRow - 2; j >= first; j--) {
            Rows.recur(u, layout.row(j), u, layout.row(j + 1), ones, factors[j].upper, 0, layout.padded);
        }
    }

    /** A neighbour's entry serves if its walls are the same, as it also does after the window has moved. Entries are immutable. */
    private Factors[] factors(int plane) {
        for (int near = 0; near < 3; near++) {
            Cached cached = cache[Math.floorMod(plane + (near == 2 ? -1 : near), cache.length)];
            if (cached != null && cached.wall.equals(walls[plane + 1]) && cached.partner.equals(partners[plane + 1])) {
                cache[plane] = cached;
                return cached.factors;
            }
        }
        double[] own = walls[plane + 1].dense(layout.padded);
        double[] partner = partners[plane + 1].dense(layout.padded);
        Factors[] factors = along == Axis.X ? new Factors[] {alongX(own, partner)} : alongY(own, partner);
        cache[plane] = new Cached(walls[plane + 1], partners[plane + 1], factors);
        return factors;
    }

    private Factors alongX(double[] own, double[] partner) {
        Factors factors = Factors.of(own.length);
        int shift = place.isStaggered(Axis.X) ? 0 : -1;
        IntToDoubleFunction link = i -> i < 0 || i >= partner.length ? 0 : strength * partner[i];
        for (int i = 0; i < own.length; i++) {
            factors.set(
                    i,
                    own[i] * link.applyAsDouble(i + shift),
                    own[i] * link.applyAsDouble(i + shift + 1),
                    i == 0 ? 0 : factors.upper[i - 1]);
        }
        return factors;
    }

    private Factors[] alongY(double[] own, double[] partner) {
        int rows = layout.y.cells();
        boolean staggered = place.isStaggered(Axis.Y);
        Factors[] factors = new Factors[rows];
        for (int j = 0; j < rows; j++) {
            factors[j] = Factors.of(own.length);
            for (int i = 0; i < own.length && j >= layout.firstRow(place); i++) {
                double link = strength * own[i] * partner[i];
                factors[j].set(
                        i,
                        j == 0 ? 0 : link,
                        staggered && j == rows - 1 ? 0 : link,
                        j == 0 ? 0 : factors[j - 1].upper[i]);
            }
        }
        return factors;
    }

    /** Between equal walls the factors soon stop changing, and are then shared. */
    private void factorAlongZ() {
        alongZ.clear();
        int shift = place.isStaggered(Axis.Z) ? 1 : 0;
        for (int k = 0; k < layout.z.cells(); k++) {
            if (k > 1
                    && walls[k + 1].equals(walls[k])
                    && partners[k + shift].equals(partners[k + shift - 1])
                    && partners[k + shift + 1].equals(partners[k + shift])
                    && Arrays.equals(alongZ.get(k - 1).upper, alongZ.get(k - 2).upper)) {
                alongZ.add(alongZ.get(k - 1));
                continue;
            }
            double[] own = walls[k + 1].dense(layout.padded);
            double[] below = partners[k + shift].dense(layout.padded);
            double[] above = partners[k + shift + 1].dense(layout.padded);
            Factors factors = Factors.of(own.length);
            for (int i = 0; i < own.length; i++) {
                factors.set(
                        i,
                        strength * own[i] * below[i],
                        strength * own[i] * above[i],
                        k == 0 ? 0 : alongZ.get(k - 1).upper[i]);
            }
            alongZ.add(factors);
        }
    }

    @Override
    public void finish() {
        if (along != Axis.Z) {
            return;
        }
        if (factoredAt != grid.shift()) {
            factorAlongZ();
            factoredAt = grid.shift();
        }
        int parts = layout.y.isFlat()
                ? Math.min(grid.shares(), (layout.padded + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK)
                : 1;
        int rows = Math.max(1, Math.min(layout.y.cells() / grid.shares(), 2 * COLUMNS_PER_TASK / layout.padded));
        int chunks = layout.padded / Rows.CHUNK;
        grid.context.inParallel(
                parts * ((layout.y.cells() + rows - 1) / rows),
                task -> sweep(
                        task / parts * rows,
                        Math.min(layout.y.cells(), (task / parts + 1) * rows),
                        task % parts * chunks / parts * Rows.CHUNK,
                        (task % parts + 1) * chunks / parts * Rows.CHUNK));
    }

    private void sweep(int fromRow, int toRow, int from, int to) {
        for (int k = 0; k < alongZ.size(); k++) {
            for (int j = fromRow; j < toRow; j++) {
                Rows.recur(
                        target[k + 1],
                        layout.row(j) + from,
                        target[k],
                        layout.row(j) + from,
                        alongZ.get(k).own,
                        alongZ.get(k).lower,
                        from,
                        to - from);
            }
        }
        for (int k = alongZ.size() - 2; k >= 0; k--) {
            for (int j = fromRow; j < toRow; j++) {
                Rows.recur(
                        target[k + 1],
                        layout.row(j) + from,
                        target[k + 2],
                        layout.row(j) + from,
                        ones,
                        alongZ.get(k).upper,
                        from,
                        to - from);
            }
        }
    }
}

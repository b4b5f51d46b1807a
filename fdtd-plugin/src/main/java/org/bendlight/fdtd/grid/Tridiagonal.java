package org.bendlight.fdtd.grid;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.kernel.Rows;
import org.jspecify.annotations.Nullable;

/**
 * {@link Stage.Relax} along an axis that walls close. Along z and y, the lines of a row are solved side by side in the vector
 * lanes. Factors are shared by planes whose walls are the same.
 */
final class Tridiagonal implements Operation {
    private static final int COLUMNS_PER_TASK = 512;

    /** The most pieces in which a solve along z passes through the ranks. */
    private static final int STAGES = 16;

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
    private final Supplier<List<Block>> blocksAlongZ = Suppliers.memoize(this::blocks);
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
    public void apply(int plane, int fromRow, int toRow, double time, Workspace workspace) {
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

    /** Between equal walls the factors soon stop changing, and are then shared. A rank keeps those of its own planes. */
    private void factorAlongZ() {
        alongZ.clear();
        int shift = place.isStaggered(Axis.Z) ? 1 : 0;
        for (int k = 0; k < grid.split.own.to(); k++) {
            if (k > 2 && k - 3 < grid.split.own.from()) {
                alongZ.set(k - 3, Factors.of(0));
            }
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
        List<Block> blocks = blocksAlongZ.get();
        if (grid.split.isAlone()) {
            grid.context.inParallel(blocks.size(), n -> {
                forwards(blocks.get(n));
                backwards(blocks.get(n));
            });
        } else {
            Span own = grid.split.own;
            pipeline(blocks, 1, own.from() - 1, own.to() - 1, this::forwards);
            pipeline(blocks, -1, own.to(), own.from(), this::backwards);
        }
    }

    /** Lines along z, of some rows and columns. */
    private record Block(int fromRow, int toRow, int from, int to) {}

    /** In the order of their places in a plane. It is collective, since ranks must cut the lines alike, whatever threads each has. */
    private List<Block> blocks() {
        int wanted = ((int) grid.split.ranks.max(grid.shares())) * (grid.split.isAlone() ? 1 : STAGES);
        int parts = layout.y.isFlat() ? Math.min(wanted, (layout.padded + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK) : 1;
        int rows = Math.max(1, Math.min(layout.y.cells() / wanted, 2 * COLUMNS_PER_TASK / layout.padded));
        int chunks = layout.padded / Rows.CHUNK;
        return IntStream.range(0, parts * ((layout.y.cells() + rows - 1) / rows))
                .mapToObj(task -> new Block(
                        task / parts * rows,
                        Math.min(layout.y.cells(), (task / parts + 1) * rows),
                        task % parts * chunks / parts * Rows.CHUNK,
                        (task % parts + 1) * chunks / parts * Rows.CHUNK))
                .toList();
    }

    /** Passes a sweep on from rank to rank, a few blocks at a time, so that the next rank starts before this one has finished. */
    private void pipeline(List<Block> blocks, int direction, int taken, int given, Consumer<Block> sweep) {
        Ranks ranks = grid.split.ranks;
        int stages = Math.min(STAGES, blocks.size());
        for (int stage = 0; stage < stages; stage++) {
            List<Block> some = blocks.subList(stage * blocks.size() / stages, (stage + 1) * blocks.size() / stages);
            int from = layout.row(some.get(0).fromRow) + some.get(0).from;
            int to = layout.row(some.get(some.size() - 1).toRow - 1) + some.get(some.size() - 1).to;
            if (grid.split.slabs.all().has(taken)) {
                System.arraycopy(
                        ranks.expect(ranks.rank() - direction, to - from).get(), 0, target[taken + 1], from, to - from);
            }
            grid.context.inParallel(some.size(), n -> sweep.accept(some.get(n)));
            if (grid.split.slabs.all().has(given + direction)) {
                ranks.send(ranks.rank() + direction, Arrays.copyOfRange(target[given + 1], from, to));
            }
        }
    }

    private void forwards(Block block) {
        for (int k = grid.split.own.from(); k < grid.split.own.to(); k++) {
            recur(block, k, k - 1, alongZ.get(k).own, alongZ.get(k).lower);
        }
    }

    private void backwards(Block block) {
        for (int k = Math.min(grid.split.own.to(), layout.z.cells() - 1) - 1; k >= grid.split.own.from(); k--) {
            recur(block, k, k + 1, ones, alongZ.get(k).upper);
        }
    }

    private void recur(Block block, int plane, int other, double[] own, double[] link) {
        for (int j = block.fromRow; j < block.toRow; j++) {
            int at = layout.row(j) + block.from;
            Rows.recur(target[plane + 1], at, target[other + 1], at, own, link, block.from, block.to - block.from);
        }
    }
}

package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;

/**
 * How the planes of a grid are shared among ranks. Each owns a slab, and holds a halo on both sides that is right only after an
 * exchange. Every rank indexes the whole grid, with plane k as entry k + 1, and the planes that it does not hold are empty.
 */
public final class SlabDecomposition {
    /** The fewest planes of a slab or a halo. */
    public static final int LEAST = 6;

    /** A halo of this depth serves the longest sweep. */
    private static final int DEEPEST = 18;

    private static final double[] NONE = new double[0];

    public final Slabs slabs;
    public final Ranks ranks;
    public final Span own;
    public final int halo;

    /** With the planes −1 and n at the ends of the grid. */
    final Span held;

    private final int cells;

    public SlabDecomposition(int cells, Ranks ranks) {
        this.cells = cells;
        this.ranks = ranks;
        slabs = Slabs.even(ranks, cells);
        own = slabs.own();
        halo = Math.max(LEAST, Math.min(DEEPEST, cells / ranks.count() / 8));
        held = own.widened(halo).and(new Span(-1, cells + 1));
    }

    public boolean isAlone() {
        return ranks.count() == 1;
    }

    /** Whether this rank answers for a plane, which may lie beyond an end. */
    public boolean owns(int plane) {
        return slabs.owner(plane) == ranks.rank();
    }

    /** The largest share of an array that a rank holds. */
    public double share() {
        return Math.min(1, (Math.ceil((double) cells / ranks.count()) + 2.0 * halo) / (cells + 2.0));
    }

    /** Whether a sweep can reach so many planes down and up. */
    boolean allows(int below, int above) {
        return Math.max(below, above) <= halo && below + above + Sweep.LEAST_PLANES <= cells / ranks.count();
    }

    /** An array whose planes have these lengths. */
    public double[][] allocate(IntUnaryOperator length) {
        return IntStream.rangeClosed(-1, cells)
                .mapToObj(k -> held.has(k) ? new double[length.applyAsInt(k)] : NONE)
                .toArray(double[][]::new);
    }

    /** Fills the halos to a depth. */
    public void exchange(Collection<double[][]> arrays, int depth) {
        start(arrays, depth, depth).run();
    }

    /** The same within a cutout alone. */
    void exchange(Collection<double[][]> arrays, int depth, Cutout cutout) {
        start(arrays, depth, depth, cutout).run();
    }

    /** Starts to fill the halos, and returns what waits for the end of that. The own planes may change in between. */
    Runnable start(Collection<double[][]> arrays, int below, int above) {
        return start(arrays, below, above, Cutout.WHOLE);
    }

    private Runnable start(Collection<double[][]> arrays, int below, int above, Cutout cutout) {
        List<Runnable> waits = new ArrayList<>();
        if (own.from() > 0) {
            waits.add(swap(
                    arrays,
                    ranks.rank() - 1,
                    new Span(own.from(), own.from() + above),
                    new Span(own.from() - below, own.from()),
                    cutout));
        }
        if (own.to() < cells) {
            waits.add(swap(
                    arrays,
                    ranks.rank() + 1,
                    new Span(own.to() - below, own.to()),
                    new Span(own.to(), own.to() + above),
                    cutout));
        }
        return () -> waits.forEach(Runnable::run);
    }

    private Runnable swap(Collection<double[][]> arrays, int other, Span given, Span wanted, Cutout cutout) {
        List<double[]> sources = planes(arrays, given.and(cutout.planes()));
        List<double[]> targets = planes(arrays, wanted.and(cutout.planes()));
        Supplier<double[]> message = targets.isEmpty() ? () -> NONE : ranks.expect(other, cutout.length(targets));
        if (!sources.isEmpty()) {
            ranks.send(other, cutout.pack(sources));
        }
        return () -> cutout.unpack(message.get(), targets);
    }

    private static List<double[]> planes(Collection<double[][]> arrays, Span span) {
        List<double[]> planes = new ArrayList<>();
        for (double[][] array : arrays) {
            for (int k = span.from(); k < span.to(); k++) {
                planes.add(array[k + 1]);
            }
        }
        return planes;
    }

    /** Fills the planes −1 and n from the opposite ends. */
    void wrap(double[][] planes) {
        if (isAlone()) {
            System.arraycopy(planes[cells], 0, planes[0], 0, planes[0].length);
            System.arraycopy(planes[1], 0, planes[cells + 1], 0, planes[0].length);
        } else if (own.from() == 0) {
            swap(List.<double[][]>of(planes), ranks.count() - 1, new Span(0, 1), new Span(-1, 0), Cutout.WHOLE)
                    .run();
        } else if (own.to() == cells) {
            swap(List.<double[][]>of(planes), 0, new Span(cells - 1, cells), new Span(cells, cells + 1), Cutout.WHOLE)
                    .run();
        }
    }

    /** Moves every plane down by one. The first is dropped, and the last is empty. The halo above must be right. */
    void rotate(double[][] planes) {
        Span moved = held.and(slabs.all());
        double[] dropped = planes[moved.from() + 1];
        System.arraycopy(planes, moved.from() + 2, planes, moved.from() + 1, moved.size() - 1);
        Arrays.fill(dropped, 0);
        planes[moved.to()] = dropped;
    }

    public void transfer(Archive archive, double[][] planes) {
        slabs.transfer(archive, planes, n -> slabs.owner(n - 1));
    }
}

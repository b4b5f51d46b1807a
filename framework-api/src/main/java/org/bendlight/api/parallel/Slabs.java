package org.bendlight.api.parallel;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;

/**
 * A row of planes, shared among ranks in stretches. An array of values has whole planes, one after the other. The methods that
 * take one are collective.
 *
 * @param cuts rank r has the planes from {@code cuts[r]} up to {@code cuts[r + 1]}, which may be none
 */
public record Slabs(Ranks ranks, int[] cuts) {
    /** The planes from one up to another. */
    public record Span(int from, int to) {
        public int size() {
            return Math.max(0, to - from);
        }

        public Span and(Span other) {
            return new Span(Math.max(from, other.from), Math.min(to, other.to));
        }

        /** An empty one stays empty. */
        public Span widened(int planes) {
            return size() == 0 ? this : new Span(from - planes, to + planes);
        }

        public boolean has(int plane) {
            return plane >= from && plane < to;
        }
    }

    /** Stretches of about equal length. */
    public static Slabs even(Ranks ranks, int planes) {
        return new Slabs(
                ranks,
                IntStream.rangeClosed(0, ranks.count())
                        .map(rank -> (int) ((long) rank * planes / ranks.count()))
                        .toArray());
    }

    /** Stretches of the lengths that the ranks name. It is collective. */
    public static Slabs joined(Ranks ranks, int ownPlanes) {
        double[] lengths = new double[ranks.count()];
        lengths[ranks.rank()] = ownPlanes;
        double[] all = ranks.sum(lengths);
        int[] cuts = new int[all.length + 1];
        for (int rank = 0; rank < all.length; rank++) {
            cuts[rank + 1] = cuts[rank] + (int) all[rank];
        }
        return new Slabs(ranks, cuts);
    }

    /** The same owners for {@code count} planes that start at another one. Those beyond the ends go to the ranks there. */
    public Slabs part(int first, int count) {
        return new Slabs(
                ranks,
                IntStream.range(0, cuts.length)
                        .map(r ->
                                r == 0 ? 0 : r == ranks.count() ? count : Math.max(0, Math.min(count, cuts[r] - first)))
                        .toArray());
    }

    public Span all() {
        return new Span(0, cuts[ranks.count()]);
    }

    public Span of(int rank) {
        return new Span(cuts[rank], cuts[rank + 1]);
    }

    public Span own() {
        return of(ranks.rank());
    }

    /** The own planes and one more on each side, where there is one. */
    public Span near() {
        return own().widened(1).and(all());
    }

    /** A plane beyond an end counts as the one at that end. */
    public int owner(int plane) {
        int rank = 0;
        while (rank + 1 < ranks.count() && cuts[rank + 1] <= Math.max(0, Math.min(plane, all().to() - 1))) {
            rank++;
        }
        return rank;
    }

    /**
     * Adds up planes among the ranks, in their order.
     *
     * @param first the plane with which {@code values} starts
     * @param given for each rank, the planes to which it adds
     * @param wanted for each rank, the planes whose sums it gets
     * @return those sums, starting with the first wanted plane
     */
    public double[] exchange(
            double[] values, int first, int stride, IntFunction<Span> given, IntFunction<Span> wanted) {
        int own = ranks.rank();
        Function<Span, double[]> part =
                span -> Arrays.copyOfRange(values, (span.from() - first) * stride, (span.to() - first) * stride);
        for (int other = 0; other < ranks.count(); other++) {
            Span shared = given.apply(own).and(wanted.apply(other));
            if (other != own && shared.size() > 0) {
                ranks.send(other, part.apply(shared));
            }
        }
        Span result = wanted.apply(own);
        double[] sums = new double[Math.multiplyExact(result.size(), stride)];
        for (int other = 0; other < ranks.count(); other++) {
            Span shared = given.apply(other).and(result);
            if (shared.size() > 0) {
                double[] added = other == own ? part.apply(shared) : ranks.receive(other);
                int offset = (shared.from() - result.from()) * stride;
                for (int i = 0; i < added.length; i++) {
                    sums[offset + i] += added[i];
                }
            }
        }
        return sums;
    }

    /** From the own planes, those of {@link #near}. */
    public double[] withNeighbours(double[] values, int stride) {
        return ranks.count() == 1
                ? values
                : exchange(
                        values,
                        own().from(),
                        stride,
                        this::of,
                        rank -> of(rank).widened(1).and(all()));
    }

    /** From the own planes, all planes on the first rank, and none on the others. */
    public double[] onFirst(double[] values, int stride) {
        return ranks.count() == 1
                ? values
                : exchange(values, own().from(), stride, this::of, rank -> rank == 0 ? all() : new Span(0, 0));
    }

    /** From one value for each own plane, those of the planes that this rank has under other cuts. */
    public double[] movedTo(Slabs other, double[] values) {
        return exchange(values, own().from(), 1, this::of, other::of);
    }

    /** The lines across all planes that a rank works on in {@link #alongLines}. */
    public Slabs lines(int count) {
        return even(ranks, count);
    }

    /**
     * Changes the own planes by work on whole lines across all of them. Each rank gets a share of the lines, and sends them back.
     *
     * @param width the values that each line has in a plane, side by side
     * @param work takes planes that hold this rank's lines alone
     */
    public void alongLines(double[] values, int count, int width, Consumer<double[]> work) {
        if (ranks.count() == 1) {
            work.accept(values);
            return;
        }
        Slabs lines = lines(count);
        int stride = width * lines.own().size();
        double[] whole = new double[Math.multiplyExact(all().size(), stride)];
        swap(
                rank -> {
                    double[] block =
                            new double[own().size() * width * lines.of(rank).size()];
                    for (int k = 0, length = width * lines.of(rank).size(); k < own().size(); k++) {
                        System.arraycopy(
                                values, width * (k * count + lines.of(rank).from()), block, k * length, length);
                    }
                    return block;
                },
                (block, rank) -> System.arraycopy(block, 0, whole, of(rank).from() * stride, block.length));
        work.accept(whole);
        swap(rank -> Arrays.copyOfRange(whole, of(rank).from() * stride, of(rank).to() * stride), (block, rank) -> {
            for (int k = 0, length = width * lines.of(rank).size(); k < own().size(); k++) {
                System.arraycopy(
                        block,
                        k * length,
                        values,
                        width * (k * count + lines.of(rank).from()),
                        length);
            }
        });
    }

    /** From all to all, in rounds, so that few blocks are under way at once. */
    private void swap(IntFunction<double[]> blockFor, ObjIntConsumer<double[]> take) {
        take.accept(blockFor.apply(ranks.rank()), ranks.rank());
        for (int round = 1; round < ranks.count(); round++) {
            int to = (ranks.rank() + round) % ranks.count();
            int from = Math.floorMod(ranks.rank() - round, ranks.count());
            ranks.send(to, blockFor.apply(to));
            take.accept(ranks.receive(from), from);
        }
    }

    /**
     * Passes arrays through a checkpoint, in a form that any number of ranks can load. Each is saved from its owner, and loaded
     * wherever this rank holds it, which it shows by a length above zero.
     */
    public void transfer(Archive archive, double[][] arrays, IntUnaryOperator owner) {
        for (int n = 0; n < arrays.length; n++) {
            int holder = owner.applyAsInt(n);
            if (archive.isLoading()) {
                System.arraycopy(archive.array(arrays[n]), 0, arrays[n], 0, arrays[n].length);
            } else if (ranks.rank() == 0) {
                // Asking for each array keeps the others from sending all of theirs at once.
                if (holder != 0) {
                    ranks.send(holder, new double[0]);
                }
                archive.array(holder == 0 ? arrays[n] : ranks.receive(holder));
            } else if (ranks.rank() == holder) {
                ranks.receive(0);
                ranks.send(0, arrays[n]);
            }
        }
    }

    /** Saves one value for each plane as a single array, which {@link Archive#loadPart} loads under any cuts. No rank holds all of it. */
    public void save(Archive archive, double[] values) {
        double[] own = values.length == own().size() ? values : Arrays.copyOf(values, own().size());
        if (ranks.rank() > 0) {
            ranks.receive(0);
            ranks.send(0, own);
            return;
        }
        archive.saveParts(ranks.count(), all().size(), rank -> {
            if (rank == 0) {
                return own;
            }
            ranks.send(rank, new double[0]);
            return ranks.receive(rank);
        });
    }
}

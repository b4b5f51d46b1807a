package org.bendlight.api.parallel;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;

/**
 * One rank's part of a bunch. The ranks hold consecutive runs of its particles, and a run may be empty. A process on its own holds all of
 * them. Whatever concerns the whole bunch is collective, in the sense of {@link Ranks}.
 *
 * @param own this rank's particles
 * @param slabs which of the bunch's particles each rank has
 * @param threads those that find its {@link #mean}
 */
public record BunchShare(Particles own, Slabs slabs, RunContext threads) {
    /** {@link #cuts} lie between blocks of this many particles, so that work by blocks is the same on any number of ranks. */
    public static final int BLOCK = 2048;

    /** One whose means are found on one thread. */
    public BunchShare(Particles own, Slabs slabs) {
        this(own, slabs, RunContext.QUIET);
    }

    /** A bunch that this process has to itself. */
    public static BunchShare whole(Particles particles) {
        return of(particles, Ranks.ALONE);
    }

    /** The bunch that the ranks have between them. It is collective. */
    public static BunchShare of(Particles own, Ranks ranks) {
        return new BunchShare(own, Slabs.joined(ranks, own.count()));
    }

    /** How a new bunch is shared: in about equal numbers of whole blocks. */
    public static Slabs cuts(int count, Ranks ranks) {
        long blocks = (count + BLOCK - 1L) / BLOCK;
        return new Slabs(
                ranks,
                IntStream.rangeClosed(0, ranks.count())
                        .map(rank ->
                                (int) Math.min(count, BLOCK * ((rank * blocks + ranks.count() - 1) / ranks.count())))
                        .toArray());
    }

    public Ranks ranks() {
        return slabs.ranks();
    }

    /** The particles of all ranks. */
    public int total() {
        return slabs.all().size();
    }

    /** The index in the whole bunch of this rank's first particle. */
    public int first() {
        return slabs.own().from();
    }

    /** The sum of all ranks' weights, which is {@link #total} for equal charges. It is collective. */
    public double totalWeight() {
        return own.weights() == null ? total() : ranks().sum(own.totalWeight())[0];
    }

    /** Over the whole bunch, weighted by charge. It is collective. */
    public double mean(Particles.Coordinate coordinate) {
        double sum = ParticleRuns.histogram(
                own.count(), 1, threads, (from, to, total) -> total[0] = own.sum(coordinate, from, to))[0];
        return ranks().sum(sum)[0] / totalWeight();
    }

    /** Some sums over a block of this rank's particles. */
    @FunctionalInterface
    public interface BlockSums {
        double[] over(int from, int to);
    }

    /**
     * So many sums over the whole bunch. Threads take the blocks, whose terms are then added in their order, so under {@link #cuts} the
     * result has the same bits on any number of threads and ranks. It is collective.
     */
    public double[] sum(int length, RunContext context, BlockSums sums) {
        double[][] blocks = new double[(own.count() + BLOCK - 1) / BLOCK][];
        context.inParallel(
                blocks.length,
                n -> blocks[n] = sums.over(n * BLOCK, n * BLOCK + Math.min(BLOCK, own.count() - n * BLOCK)));
        int rank = ranks().rank();
        int last = ranks().count() - 1;
        double[] total = rank == 0 ? new double[length] : ranks().receive(rank - 1);
        for (double[] block : blocks) {
            for (int i = 0; i < length; i++) {
                total[i] += block[i];
            }
        }
        if (rank < last) {
            ranks().send(rank + 1, total);
        }
        return ranks().broadcast(last, total);
    }

    /**
     * One particle of each {@code stride} in the whole bunch, with the charge that it had. Which one is drawn by lot, the same on any number
     * of ranks, since a fixed step would beat against a periodic order. With a stride of 1, the particles are not copied.
     */
    public BunchShare thinned(int stride) {
        if (stride == 1) {
            return this;
        }
        IntUnaryOperator drawn =
                run -> run * stride + new SplittableRandom(run).nextInt(Math.min(stride, total() - run * stride));
        Slabs kept = new Slabs(
                ranks(),
                IntStream.of(slabs.cuts())
                        .map(cut -> cut / stride + (cut % stride > 0 && drawn.applyAsInt(cut / stride) < cut ? 1 : 0))
                        .toArray());
        int[] indices =
                IntStream.range(kept.own().from(), kept.own().to()).map(drawn).toArray();
        return new BunchShare(own.picked(indices.length, i -> indices[i] - first()), kept);
    }

    /** The whole bunch on every rank, which must have room for it. It is collective. */
    public Particles onAll() {
        return gathered(rank -> slabs.all());
    }

    /** The whole bunch on the first rank, and no particles on the others. It is collective. */
    public Particles onFirst() {
        return gathered(rank -> rank == 0 ? slabs.all() : new Slabs.Span(0, 0));
    }

    private Particles gathered(IntFunction<Slabs.Span> wanted) {
        if (ranks().count() == 1) {
            return own;
        }
        Particles gathered = own.blank(wanted.apply(ranks().rank()).size());
        for (int n = 0; n < own.arrays().size(); n++) {
            double[] values = slabs.exchange(own.arrays().get(n), first(), 1, slabs::of, wanted);
            System.arraycopy(values, 0, gathered.arrays().get(n), 0, values.length);
        }
        return gathered;
    }
}

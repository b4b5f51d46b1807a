package org.bendlight.api.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * The processes that run a case together, as under {@code mpirun}. All of them run the same code with the same case, and only
 * the first writes results. Messages between two ranks arrive in the order in which they were sent.
 *
 * <p>Use it only from the thread that runs the solver. All ranks must call the collective methods, those from {@code broadcast} on, in the
 * same order. Each gives every rank the same bits. The runtime implements this, and later versions may add methods.
 */
public interface Ranks {
    /** A process on its own. */
    Ranks ALONE = new Ranks() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public int rank() {
            return 0;
        }

        @Override
        public void send(int to, double[] values) {
            throw new IllegalStateException("There is no other rank");
        }

        @Override
        public double[] receive(int from) {
            throw new IllegalStateException("There is no other rank");
        }
    };

    int count();

    /** This one's number, from 0. */
    int rank();

    /** Sends a copy to another rank, and does not wait for it to arrive. */
    void send(int to, double[] values);

    /** Waits for the next message from another rank. */
    double[] receive(int from);

    /** Starts to receive the next message, whose length is known, so that work can go on until it is asked for. */
    default Supplier<double[]> expect(int from, int length) {
        return () -> receive(from);
    }

    /** The values of one rank, on all of them. */
    default double[] broadcast(int root, double[] values) {
        int own = Math.floorMod(rank() - root, count());
        double[] known = own == 0 ? values : receive((own - Integer.highestOneBit(own) + root) % count());
        for (int bit = own == 0 ? 1 : 2 * Integer.highestOneBit(own); own + bit < count(); bit *= 2) {
            send((own + bit + root) % count(), known);
        }
        return known;
    }

    /** The text of one rank, on all of them. */
    default String broadcast(int root, String text) {
        int[] points = Arrays.stream(
                        broadcast(root, text.codePoints().asDoubleStream().toArray()))
                .mapToInt(point -> (int) point)
                .toArray();
        return new String(points, 0, points.length);
    }

    /** Joins the values of all ranks in their order, by an associative operation. */
    default double[] reduce(double[] values, BinaryOperator<double[]> join) {
        double[] joined = values;
        for (int bit = 1; bit < count(); bit *= 2) {
            if ((rank() & bit) != 0) {
                send(rank() - bit, joined);
                break;
            }
            if (rank() + bit < count()) {
                joined = join.apply(joined, receive(rank() + bit));
            }
        }
        return broadcast(0, joined);
    }

    /** The sums over all ranks. */
    default double[] sum(double... values) {
        return reduce(values, (first, second) -> {
            double[] sums = first.clone();
            for (int i = 0; i < sums.length; i++) {
                sums[i] += second[i];
            }
            return sums;
        });
    }

    /** The largest over all ranks. */
    default double max(double value) {
        return reduce(new double[] {value}, (first, second) -> new double[] {Math.max(first[0], second[0])})[0];
    }

    /** The least over all ranks. */
    default double min(double value) {
        return -max(-value);
    }

    /** Whether something holds on any rank. */
    default boolean any(boolean holds) {
        return max(holds ? 1 : 0) > 0;
    }

    /** The arrays of every rank, one rank after the other. */
    default List<double[]> gather(List<double[]> arrays) {
        if (count() == 1) {
            return arrays;
        }
        double[] all = reduce(
                arrays.stream()
                        .flatMapToDouble(
                                array -> DoubleStream.concat(DoubleStream.of(array.length), Arrays.stream(array)))
                        .toArray(),
                (first, second) -> DoubleStream.concat(Arrays.stream(first), Arrays.stream(second))
                        .toArray());
        List<double[]> found = new ArrayList<>();
        for (int at = 0; at < all.length; at += 1 + (int) all[at]) {
            found.add(Arrays.copyOfRange(all, at + 1, at + 1 + (int) all[at]));
        }
        return found;
    }
}

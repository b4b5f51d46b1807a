package org.bendlight.testkit;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.parallel.Ranks;

/** Ranks that are threads of this JVM. The queue from rank a to rank b is entry a·count + b. */
record QueueRanks(int rank, int count, List<BlockingQueue<double[]>> queues) implements Ranks {
    /** What each of so many ranks finds. */
    static <T> List<T> run(int count, Function<Ranks, T> task) {
        List<BlockingQueue<double[]>> queues = Stream.<BlockingQueue<double[]>>generate(LinkedBlockingQueue::new)
                .limit((long) count * count)
                .toList();
        List<CompletableFuture<T>> started = IntStream.range(0, count)
                .mapToObj(rank -> CompletableFuture.supplyAsync(
                        () -> task.apply(new QueueRanks(rank, count, queues)), work -> new Thread(work).start()))
                .toList();
        return started.stream().map(CompletableFuture::join).toList();
    }

    @Override
    public void send(int to, double[] values) {
        queues.get(rank * count + to).add(values.clone());
    }

    @Override
    public double[] receive(int from) {
        try {
            return Objects.requireNonNull(
                    queues.get(from * count + rank).poll(1, TimeUnit.MINUTES), "A rank has missed a collective call");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Supplier<double[]> expect(int from, int length) {
        return () -> receive(from);
    }
}

package org.bendlight.cli.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;

/** Ranks that are threads of this JVM, so that many cases can be tried without starting processes. */
public final class ThreadRanks implements Ranks {
    private record Message(int from, int to, int number) {}

    private final Map<Message, CompletableFuture<double[]>> post;
    private final CompletableFuture<double[]> aborted;
    private final BooleanSupplier crash;
    private final int rank;
    private final int[] sent;
    private final int[] asked;

    private ThreadRanks(
            Map<Message, CompletableFuture<double[]>> post,
            CompletableFuture<double[]> aborted,
            BooleanSupplier crash,
            int rank,
            int count) {
        this.crash = crash;
        this.post = post;
        this.aborted = aborted;
        this.rank = rank;
        sent = new int[count];
        asked = new int[count];
    }

    /** Runs a command on all ranks, and gives what the first one to fail did, or else the first rank. */
    public static Run run(int count, String command, Path file, String... options) {
        return run(count, () -> false, command, file, rank -> options);
    }

    /** Runs a command on two ranks, of which the second has more options. */
    public static Run differing(String command, Path file, List<String> more) {
        return run(
                2, () -> false, command, file, rank -> (rank == 0 ? List.<String>of() : more).toArray(String[]::new));
    }

    /** Runs a case until it has taken a checkpoint, and then lets it fail. */
    public static void crash(int count, Path file, String... options) {
        Run run =
                run(count, () -> Files.exists(file.resolveSibling("out/checkpoint.bin")), "run", file, rank -> options);
        assertTrue(run.err().contains("The power is off"), run.err());
    }

    private static Run run(int count, BooleanSupplier crash, String command, Path file, IntFunction<String[]> options) {
        Map<Message, CompletableFuture<double[]>> post = new ConcurrentHashMap<>();
        CompletableFuture<double[]> aborted = new CompletableFuture<>();
        AtomicReference<Run> failure = new AtomicReference<>();
        List<CompletableFuture<Run>> runs = IntStream.range(0, count)
                .mapToObj(rank -> CompletableFuture.supplyAsync(
                        () -> {
                            Run run = Run.among(
                                    new ThreadRanks(post, aborted, crash, rank, count),
                                    command,
                                    file,
                                    options.apply(rank));
                            if (run.code() == CommandRunner.FAILED || run.code() == CommandRunner.BAD_INPUT) {
                                failure.compareAndSet(null, run);
                                aborted.completeExceptionally(new IllegalStateException("Another rank has failed"));
                            }
                            return run;
                        },
                        task -> new Thread(task).start()))
                .toList();
        runs.forEach(CompletableFuture::join);
        assertTrue(failure.get() != null || post.isEmpty(), () -> "Messages are left over: " + post.keySet());
        return Objects.requireNonNullElse(failure.get(), runs.get(0).join());
    }

    @Override
    public int count() {
        return sent.length;
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public double[] broadcast(int root, double[] values) {
        if (crash.getAsBoolean()) {
            throw new RunFailedException("The power is off.");
        }
        return Ranks.super.broadcast(root, values);
    }

    private CompletableFuture<double[]> slot(Message message) {
        return post.computeIfAbsent(message, any -> new CompletableFuture<>());
    }

    @Override
    public void send(int to, double[] values) {
        slot(new Message(rank, to, sent[to]++)).complete(values.clone());
    }

    @Override
    public double[] receive(int from) {
        return await(new Message(from, rank, asked[from]++));
    }

    private double[] await(Message message) {
        double[] values = (double[]) CompletableFuture.anyOf(slot(message), aborted)
                .orTimeout(1, TimeUnit.MINUTES)
                .join();
        post.remove(message);
        return values;
    }

    @Override
    public Supplier<double[]> expect(int from, int length) {
        Message message = new Message(from, rank, asked[from]++);
        return () -> {
            double[] values = await(message);
            assertEquals(length, values.length);
            return values;
        };
    }
}

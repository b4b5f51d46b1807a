package org.bendlight.runtime.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.RefusedException;

/** Keeps a run's last two checkpoints in its folder. A run without a folder has none. */
public final class Keeper implements Checkpoints, AutoCloseable {
    private static final List<String> NAMES = List.of("checkpoint.bin", "checkpoint-before.bin");
    private static final String PARTIAL = ".checkpoint.part";
    private static final long BETWEEN = TimeUnit.MINUTES.toNanos(3);
    private static final long PATIENCE_MINUTES = 2;

    private final RunContext context;
    private final Ranks ranks;
    private final List<Resumable> parts = new ArrayList<>();
    private final CountDownLatch safe = new CountDownLatch(1);
    private final Thread hook = new Thread(this::interrupt, "bendlight-checkpoint");
    private Optional<Path> folder = Optional.empty();
    private Optional<Path> toLoad = Optional.empty();
    private String identity = "";
    private long interval = Long.MAX_VALUE;
    private boolean asked;
    private volatile long lastSaved;
    private volatile boolean interrupted;

    public Keeper(RunContext context, Ranks ranks) {
        this.context = context;
        this.ranks = ranks;
    }

    /** Sets the steps between checkpoints. */
    public void every(long steps) {
        interval = steps;
    }

    /** Notes that the solver takes checkpoints. */
    public Checkpoints lend() {
        asked = true;
        return this;
    }

    public boolean isUsed() {
        return asked;
    }

    /**
     * Finds the newest sound checkpoint of a folder, for a resumed run, and says whether there is one.
     *
     * @param filledCase without the keys that may change
     * @param inTodaysTerms fills in the case that a checkpoint holds, which an older release may have written
     * @throws RefusedException if it is that of another case or a later format
     */
    public boolean find(Path path, String filledCase, UnaryOperator<String> inTodaysTerms) {
        for (String name : NAMES) {
            Path file = path.resolve(name);
            try {
                OptionalInt version = Files.exists(file) ? CheckpointFile.verify(file) : OptionalInt.empty();
                if (version.isPresent()) {
                    if (version.getAsInt() != CheckpointFile.FORMAT) {
                        throw new RefusedException(
                                file.toString(),
                                "This checkpoint has format " + version.getAsInt() + ", from a later Bendlight.",
                                "Resume it with that version.");
                    }
                    CheckpointFile.read(
                            file, archive -> requireSame(path, inTodaysTerms.apply(archive.text("")), filledCase));
                    toLoad = Optional.of(file);
                    return true;
                }
                if (Files.exists(file)) {
                    context.warn("The checkpoint " + name + " is damaged, and is passed over.");
                }
            } catch (IOException e) {
                throw new RefusedException(
                        file.toString(), "This checkpoint cannot be read: " + e + ".", "Check its permissions.");
            }
        }
        context.notice("There is no checkpoint to resume from, so the run starts at the beginning.");
        return false;
    }

    public static boolean hasCheckpoint(Path folder) {
        return NAMES.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** Refuses a case that differs from the one that a folder holds. */
    public static void requireSame(Path folder, String earlier, String now) {
        List<String> before = earlier.lines().toList();
        List<String> after = now.lines().toList();
        IntFunction<String> quoted =
                i -> (i < before.size() ? "'" + before.get(i).strip() + "'" : "nothing") + " has become "
                        + (i < after.size() ? "'" + after.get(i).strip() + "'" : "nothing");
        IntStream.range(0, Math.max(before.size(), after.size()))
                .filter(i -> i >= Math.min(before.size(), after.size())
                        || !before.get(i).equals(after.get(i)))
                .findFirst()
                .ifPresent(i -> {
                    throw new RefusedException(
                            "--resume",
                            "The case has changed since the run in " + folder + ": " + quoted.apply(i) + ".",
                            "Resume the same case, or start anew in another folder.");
                });
    }

    /** Starts to keep checkpoints. Those of an earlier run go, unless this one resumes it. */
    public void open(Path path, String filledCase, List<Resumable> others) throws IOException {
        folder = Optional.of(path);
        identity = filledCase;
        parts.addAll(others);
        lastSaved = System.nanoTime();
        for (String name : ranks.rank() == 0 ? NAMES : List.<String>of()) {
            if (toLoad.isEmpty() || (name.equals(NAMES.get(0)) && !toLoad.get().endsWith(name))) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
        // mpirun kills its ranks a second after a signal, which is too soon for a checkpoint.
        if (asked && ranks.count() == 1) {
            Runtime.getRuntime().addShutdownHook(hook);
        }
    }

    private void transfer(Archive archive) {
        archive.text(identity);
        parts.forEach(part -> part.transfer(archive));
    }

    @Override
    public synchronized boolean resume(Resumable state) {
        parts.add(state);
        try {
            if (toLoad.isPresent()) {
                CheckpointFile.read(toLoad.get(), this::transfer);
                context.notice("The run goes on from a checkpoint.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return toLoad.isPresent();
    }

    @Override
    public long interval() {
        return interval;
    }

    @Override
    public boolean isDue() {
        boolean due = folder.isPresent()
                && (interrupted || (interval == Long.MAX_VALUE && System.nanoTime() - lastSaved > BETWEEN));
        return ranks.broadcast(0, new double[] {due ? 1 : 0})[0] > 0;
    }

    /** At every moment, one of the two names holds a whole checkpoint. */
    @Override
    public synchronized void save() {
        if (folder.isEmpty()) {
            return;
        }
        if (ranks.rank() > 0) {
            transfer(new Archive() {
                @Override
                public boolean isLoading() {
                    return false;
                }

                @Override
                public double[] array(double[] values) {
                    return values;
                }
            });
            return;
        }
        Path path = folder.get();
        try {
            CheckpointFile.write(path.resolve(PARTIAL), this::transfer);
            if (Files.exists(path.resolve(NAMES.get(0)))) {
                Files.move(path.resolve(NAMES.get(0)), path.resolve(NAMES.get(1)), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(path.resolve(PARTIAL), path.resolve(NAMES.get(0)), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (ranks.count() > 1) {
                throw new RunFailedException(
                        "A checkpoint could not be written, and the other ranks wait for it: " + e.getMessage(), e);
            }
            context.warn("A checkpoint could not be written, and the run goes on without it: " + e.getMessage());
            path.resolve(PARTIAL).toFile().delete();
        }
        lastSaved = System.nanoTime();
        if (interrupted) {
            context.warn("The run was interrupted. To go on, repeat the command with --resume --out " + path);
            safe.countDown();
            throw new RunFailedException("The run was interrupted.");
        }
    }

    private void interrupt() {
        interrupted = true;
        try {
            if (!safe.await(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                context.warn("No checkpoint could be taken in time.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Removes the checkpoints of a run that has ended well. */
    public void discard() throws IOException {
        for (String name : folder.isPresent() && ranks.rank() == 0
                ? List.of(PARTIAL, NAMES.get(1), NAMES.get(0))
                : List.<String>of()) {
            Files.deleteIfExists(folder.orElseThrow().resolve(name));
        }
    }

    @Override
    public void close() {
        safe.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and the latch has just released it.
        }
    }
}

package org.bendlight.runtime.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.WriteFailure;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Interruption;

/** Keeps a run's last two checkpoints in its folder. A run without a folder has none. */
public final class CheckpointStore implements Checkpoints {
    public static final List<String> NAMES = List.of("checkpoint.bin", "checkpoint-before.bin");
    private static final String PARTIAL = ".checkpoint.part";
    private static final long BETWEEN = TimeUnit.MINUTES.toNanos(3);

    private final CaseContext context;
    private final Interruption interruption;
    private final Ranks ranks;
    private final List<Resumable> parts = new ArrayList<>();
    private Optional<Path> folder = Optional.empty();
    private Optional<Path> toLoad = Optional.empty();
    private String identity = "";
    private Runnable beforeSaving = () -> {};
    private long interval = Long.MAX_VALUE;
    private boolean asked;
    private volatile long lastSaved;
    private volatile boolean active;
    private volatile boolean stopped;

    public CheckpointStore(CaseContext context) {
        this.context = context;
        ranks = context.resources().ranks();
        interruption = context.resources().interruption();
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

    /** Whether the solver has handed over its state, so that a checkpoint is worth waiting for. */
    public boolean isActive() {
        return active;
    }

    /** Whether the run has ended with a checkpoint, because it was interrupted. */
    public boolean hasStopped() {
        return stopped;
    }

    /**
     * Finds the newest sound checkpoint of a folder, for a resumed run, and says whether there is one.
     *
     * @param check refuses the text of another {@link Identity}
     * @throws RefusedException if it is that of another case or a later format
     */
    public boolean find(Path path, Consumer<String> check) {
        for (String name : NAMES) {
            Path file = path.resolve(name);
            try {
                OptionalInt version = Files.exists(file) ? CheckpointFile.verify(file) : OptionalInt.empty();
                if (version.isPresent()) {
                    if (version.getAsInt() > Archive.FORMAT) {
                        throw new RefusedException(
                                file.toString(),
                                "This checkpoint has format " + version.getAsInt() + ", from a later Bendlight.",
                                "Resume it with that version.");
                    }
                    CheckpointFile.read(file, archive -> check.accept(archive.text("")));
                    toLoad = Optional.of(file);
                    return true;
                }
                if (Files.exists(file)) {
                    context.warn("The checkpoint " + name + " is damaged, and is passed over.");
                }
            } catch (IOException e) {
                throw new RefusedException(
                        file.toString(),
                        "This checkpoint cannot be read: " + WriteFailure.reason(e) + ".",
                        "Check its permissions.");
            }
        }
        context.notice("There is no checkpoint to resume from, so the run starts at the beginning.");
        return false;
    }

    public static boolean hasCheckpoint(Path folder) {
        return NAMES.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /**
     * Starts to keep checkpoints. Those of an earlier run go, unless this one resumes it.
     *
     * @param flush writes the results that a run which goes on from the checkpoint would not make again
     */
    public void open(Path path, Identity run, List<Resumable> others, Runnable flush) throws IOException {
        folder = Optional.of(path);
        identity = run.text();
        beforeSaving = flush;
        parts.addAll(others);
        lastSaved = System.nanoTime();
        for (String name : ranks.rank() == 0 ? NAMES : List.<String>of()) {
            if (toLoad.isEmpty() || (name.equals(NAMES.get(0)) && !toLoad.get().endsWith(name))) {
                Files.deleteIfExists(path.resolve(name));
            }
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
        active = true;
        return toLoad.isPresent();
    }

    @Override
    public long interval() {
        return interval;
    }

    @Override
    public boolean isDue() {
        boolean due = folder.isPresent()
                && (interruption.isRequested()
                        || (interval == Long.MAX_VALUE && System.nanoTime() - lastSaved > BETWEEN));
        return ranks.max(due ? 1 : 0) > 0;
    }

    @Override
    public synchronized void save() {
        if (folder.isEmpty()) {
            return;
        }
        if (stopped) {
            throw Interruption.failure();
        }
        beforeSaving.run();
        boolean saved = ranks.rank() == 0 ? write(folder.get()) : passOn();
        lastSaved = System.nanoTime();
        // No rank goes on, or ends, before the first has the checkpoint on its disk.
        if (ranks.max(interruption.isRequested() ? 1 : 0) > 0) {
            stopped = saved;
            throw Interruption.failure();
        }
    }

    /** Goes through the state without keeping it, since its parts send the first rank their shares. */
    private boolean passOn() {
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
        return true;
    }

    /** At every moment, one of the two names holds a whole checkpoint. */
    private boolean write(Path path) {
        try {
            CheckpointFile.write(path.resolve(PARTIAL), this::transfer);
            if (Files.exists(path.resolve(NAMES.get(0)))) {
                Files.move(path.resolve(NAMES.get(0)), path.resolve(NAMES.get(1)), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(path.resolve(PARTIAL), path.resolve(NAMES.get(0)), StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException e) {
            path.resolve(PARTIAL).toFile().delete();
            IOException cause = WriteFailure.behind(e).orElse(e);
            if (ranks.count() > 1) {
                // The other ranks are still sending their shares, so the run cannot go on.
                throw WriteFailure.explain(new WriteFailure(path.resolve(NAMES.get(0)), cause));
            }
            context.warn("The checkpoint " + path.resolve(NAMES.get(0)) + " could not be written, and the run goes on"
                    + " without it: " + WriteFailure.reason(cause) + ".");
            return false;
        }
    }

    /** Removes the checkpoints of a run that has ended well. */
    public void discard() throws IOException {
        if (folder.isPresent() && ranks.rank() == 0) {
            deleteCheckpoints(folder.get());
        }
    }

    public static boolean isCheckpoint(Path file) throws IOException {
        return NAMES.stream().anyMatch(file::endsWith)
                && Files.isRegularFile(file)
                && CheckpointFile.looksLikeOne(file);
    }

    public static void deleteCheckpoints(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(PARTIAL));
        for (String name : List.of(NAMES.get(1), NAMES.get(0))) {
            if (isCheckpoint(folder.resolve(name))) {
                Files.delete(folder.resolve(name));
            }
        }
    }
}

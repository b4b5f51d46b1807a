package org.bendlight.runtime.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bendlight.runtime.messages.RefusedException;

/** Keeps a second run out of a folder. The system drops the lock of a process that dies, so a killed run leaves none behind. */
final class FolderLock implements AutoCloseable {
    static final String NAME = ".bendlight-lock";

    /** A POSIX lock belongs to the process, and goes when any of its threads closes the file. So no second thread may open it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Locks a folder, or refuses if another run has. */
    static FolderLock take(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(NAME);
        if (!HELD.add(file)) {
            throw inUse(folder);
        }
        Optional<FileChannel> locked = Optional.empty();
        try {
            locked = lock(file);
            return new FolderLock(file, locked.orElseThrow(() -> inUse(folder)));
        } finally {
            if (locked.isEmpty()) {
                HELD.remove(file);
            }
        }
    }

    /** A holder deletes the file as it ends, and a lock on the deleted file would keep nobody out. */
    private static Optional<FileChannel> lock(Path file) throws IOException {
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                .close();
        Optional<Object> before = inode(file);
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isFree(channel) && inode(file).equals(before)) {
            return Optional.of(channel);
        }
        channel.close();
        return Optional.empty();
    }

    private static boolean isFree(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException withoutLocks) {
            // Cluster file systems are often mounted without locks, and must still take results.
            return true;
        }
    }

    private static Optional<Object> inode(Path file) throws IOException {
        try {
            return Optional.ofNullable(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey());
        } catch (NoSuchFileException deleted) {
            return Optional.empty();
        }
    }

    private static RefusedException inUse(Path folder) {
        return new RefusedException(
                "--out " + folder,
                "This folder is in use: another run is writing into it.",
                "Wait for that run to end, or name another folder.");
    }

    @Override
    public synchronized void close() {
        if (!channel.isOpen()) {
            return;
        }
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException stays) {
            // Without its lock, the file keeps nobody out.
        } finally {
            HELD.remove(file);
        }
    }
}

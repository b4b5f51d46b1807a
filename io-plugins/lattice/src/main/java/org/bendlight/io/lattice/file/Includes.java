package org.bendlight.io.lattice.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.bendlight.io.text.TextFile;

/** Opens a lattice file and those that it includes, within limits. */
final class Includes {
    static final int MOST_FILES = 1000;
    static final int DEEPEST = 50;
    static final long MOST_BYTES = 32 << 20;

    private final Deque<Path> open = new ArrayDeque<>();
    private int files;
    private long bytes;

    /** Reads a file by its name in the file that is being read, at a place in that. */
    void include(String name, String place, Consumer<TextFile> reader) {
        try {
            Path near = open.getFirst().resolveSibling(name);
            Path path = Files.isRegularFile(near) ? near : open.getLast().resolveSibling(name);
            if (!Files.isRegularFile(path)) {
                throw TextFile.fault(
                        place,
                        "The file " + TextFile.quote(name) + " is missing.",
                        "Its path is relative to the file that names it, or else to the first file.");
            }
            if (open.contains(path.toRealPath()) || open.size() > DEEPEST) {
                throw TextFile.fault(
                        place,
                        TextFile.quote(name) + " includes itself, or files are nested more than " + DEEPEST + " deep.",
                        "Break the cycle.");
            }
            read(path, reader);
        } catch (IOException | InvalidPathException e) {
            throw TextFile.fault(place, TextFile.quote(name) + " cannot be read.", "Check its name and permissions.");
        }
    }

    /** That of the file which is being read. */
    Path folder() {
        return open.getFirst().resolveSibling("");
    }

    void read(Path path, Consumer<TextFile> reader) {
        try (TextFile file = NamedFiles.open(path)) {
            bytes += Files.size(path);
            if (++files > MOST_FILES || bytes > MOST_BYTES) {
                throw file.fault(
                        "The lattice takes more than " + MOST_FILES + " files or " + (MOST_BYTES >> 20) + " MiB.",
                        "Save the part that you need as a file of its own.");
            }
            open.push(path.toRealPath());
            reader.accept(file);
            open.pop();
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }
}

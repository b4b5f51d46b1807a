package org.bendlight.io.lattice.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.io.text.TextFile;

/** Opens a lattice file and those that it includes, within limits. */
public final class Includes {
    private static final int MOST_FILES = 1000;
    private static final int DEEPEST = 50;
    private static final long MOST_BYTES = 32 << 20;

    private final RunContext context;
    private final Deque<Path> reading = new ArrayDeque<>();
    private int files;
    private long bytes;

    Includes(RunContext context) {
        this.context = context;
    }

    /** Opens a file, and tells the run of it, so that its checksums cover the file. */
    public TextFile open(Path path) {
        context.dependsOn(path);
        return new TextFile(path);
    }

    /** The file of a name in the first of some folders that has it. */
    public static Optional<Path> find(String name, Path... folders) {
        return Stream.of(folders)
                .flatMap(folder -> resolve(folder, name).stream())
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Empty if the name can be none of a file. */
    public static Optional<Path> resolve(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    public static BadInputException missing(String name, String place) {
        return TextFile.fault(
                place,
                "The file " + TextFile.quote(name) + " is missing.",
                "Its path is relative to the file that names it, or to the first file.");
    }

    /** That of the file which is being read. */
    public Path folder() {
        return reading.getFirst().resolveSibling("");
    }

    /** Reads the first file, or one that is named at a place in another. */
    public void read(Path path, String place, Consumer<TextFile> reader) {
        try (TextFile file = open(path)) {
            if (reading.contains(path.toRealPath()) || reading.size() > DEEPEST) {
                String name = TextFile.quote(String.valueOf(path.getFileName()));
                throw Syntax.tooDeep(name + " includes itself, or files are", DEEPEST, place);
            }
            bytes += Files.size(path);
            if (++files > MOST_FILES || bytes > MOST_BYTES) {
                throw file.fault(
                        "The lattice takes more than " + MOST_FILES + " files or " + (MOST_BYTES >> 20) + " MiB.",
                        "Save the part that you need as a file of its own.");
            }
            reading.push(path.toRealPath());
            reader.accept(file);
            reading.pop();
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }
}

package org.bendlight.api;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.api.result.Table;

/** Saves results in one format. Tables and time series of snapshots arrive as they are made, so a run that fails keeps them. */
public interface ResultWriter {
    /** Lets a writer ask the solver for results of its own, before the plan. The folder takes files once the run has started. */
    default void attach(Solver solver, Folder folder) {}

    default void write(Table table, Folder folder) throws IOException {}

    default void write(Snapshot snapshot, Folder folder) throws IOException {}

    /** Whether a {@link Snapshot.Slab} is to be joined into one grid for this writer, which takes its memory on the first rank. */
    default boolean needsWholeGrids() {
        return false;
    }

    /**
     * The memory that this writer takes for each particle while it writes a bunch, in bytes. It counts only if the writer observes the
     * solver's particles. The default has room for a copy of all six coordinates.
     */
    default double bytesPerParticle() {
        return 6 * Double.BYTES;
    }

    /** Called once, at the end of a run that did not fail. */
    default void finish(RunRecord run, Folder folder) throws IOException {}

    /** Called on the standard writers at the end of a study. For this they are built without a case, so they can inject nothing. */
    default void finish(StudyRecord study, Folder folder) throws IOException {}

    /** A run's folder. Each file appears whole or not at all. */
    interface Folder {
        /** Writes or replaces the file of this name, which has no folder part. */
        void write(String name, Content content) throws IOException;

        /** The same for a library that needs a path. The file at that path does not exist yet. */
        void create(String name, Creator creator) throws IOException;

        /** Writes one file on each rank, named by its number. Any other file is written by the first rank alone, though all ranks ask. */
        default void writeOnEachRank(IntFunction<String> name, Content content) throws IOException {
            write(name.apply(0), content);
        }

        /** Writes a file of UTF-8 text. */
        default void writeText(String name, CharSequence text) throws IOException {
            write(name, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
        }
    }

    /** Makes a file at a path. */
    @FunctionalInterface
    interface Creator {
        void createAt(Path path) throws IOException;
    }

    /** Writes one file's bytes to a buffered stream, and leaves the stream open. */
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}

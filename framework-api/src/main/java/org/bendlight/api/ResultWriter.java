package org.bendlight.api;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;

/** Saves results in one format. Tables and snapshots arrive as they are made, so a run that fails keeps them. */
public interface ResultWriter {
    default void write(Table table, Folder folder) throws IOException {}

    default void write(Snapshot snapshot, Folder folder) throws IOException {}

    /** Called once, at the end of a run that did not fail. */
    default void finish(RunRecord run, Folder folder) throws IOException {}

    /** A run's folder. Each file appears whole or not at all. */
    interface Folder {
        /** Writes or replaces the file of this name, which has no folder part. */
        void write(String name, Content content) throws IOException;

        /** Writes a file of UTF-8 text. */
        default void writeText(String name, CharSequence text) throws IOException {
            write(name, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
        }
    }

    /** Writes one file's bytes to a buffered stream, and leaves the stream open. */
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}

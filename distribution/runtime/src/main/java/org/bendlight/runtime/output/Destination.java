package org.bendlight.runtime.output;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Where a run, a study or a search writes, and what becomes of earlier results there. */
public record Destination(Path folder, Earlier earlier) {
    /** What to do about earlier results. {@code AVOID} makes a new folder within the given one. */
    public enum Earlier {
        AVOID,
        REFUSE,
        REPLACE,
        RESUME
    }

    /** The folder, if the work in it is to go on. */
    public Optional<Path> resumed() {
        return earlier == Earlier.RESUME ? Optional.of(folder) : Optional.empty();
    }

    /** Opens the folder for work that starts at the beginning. A new one is named after the case file, and has nothing to spare. */
    public OutputFolder open(String title, Supplier<Footprint> footprint) {
        return earlier == Earlier.AVOID
                ? OutputFolder.fresh(folder, title.replaceFirst("\\.[^.]*$", ""))
                : OutputFolder.at(folder, earlier == Earlier.REPLACE, footprint.get());
    }
}

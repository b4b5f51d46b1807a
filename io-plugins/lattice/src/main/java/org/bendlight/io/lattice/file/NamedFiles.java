package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.bendlight.api.RunContext;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files that a lattice names, and tells the run of each, so that its checksums cover them. The readers also serve
 * {@code inspect}, where there is no run, so the run is bound to the thread for one conversion rather than passed through them.
 */
final class NamedFiles {
    private static final ThreadLocal<@Nullable RunContext> RUN = new ThreadLocal<>();

    private NamedFiles() {}

    static <T> T reportedTo(RunContext context, Supplier<T> reading) {
        RUN.set(context);
        try {
            return reading.get();
        } finally {
            RUN.remove();
        }
    }

    static TextFile open(Path path) {
        RunContext context = RUN.get();
        if (context != null) {
            context.dependsOn(path);
        }
        return new TextFile(path);
    }
}

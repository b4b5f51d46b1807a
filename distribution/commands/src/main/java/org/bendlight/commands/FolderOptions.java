package org.bendlight.commands;

import java.nio.file.Path;
import java.util.Optional;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a run or a study writes, and what becomes of earlier results there. */
final class FolderOptions {
    /** Holds a new folder for each run that names none. */
    static final Path PARENT = Path.of("results");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results; by default a new one under results/.")
    private @Nullable Path folder;

    @Option(names = "--force", description = "Replaces earlier results in that folder.")
    private boolean force;

    @Option(
            names = "--resume",
            description =
                    "Goes on in that folder: from the last checkpoint, and in a study past the finished variants.")
    private boolean resume;

    Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }

    /** The folder, if the work in it is to go on. */
    Optional<Path> resumed() {
        return folder().filter(any -> resume);
    }

    /** These options as they could be typed, each after a space. */
    String words() {
        return folder().map(path -> " --out " + path.normalize()).orElse("")
                + (force ? " --force" : "")
                + (resume ? " --resume" : "");
    }

    Study.Earlier earlier() {
        if (resume && (folder == null || force)) {
            throw new RefusedException(
                    "--resume",
                    force ? "It cannot go with --force." : "It needs the folder of the run.",
                    force ? "Keep one of the two." : "Name that with --out.");
        }
        return resume ? Study.Earlier.RESUME : force ? Study.Earlier.REPLACE : Study.Earlier.REFUSE;
    }
}

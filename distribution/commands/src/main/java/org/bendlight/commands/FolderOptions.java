package org.bendlight.commands;

import java.nio.file.Path;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.output.Destination.Earlier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a run or a study writes, and what becomes of earlier results there. */
final class FolderOptions {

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

    /** These options as they could be typed, each after a space. */
    String words() {
        return (folder == null ? "" : " --out " + folder.normalize())
                + (force ? " --force" : "")
                + (resume ? " --resume" : "");
    }

    Destination destination() {
        if (resume && (folder == null || force)) {
            throw new RefusedException(
                    "--resume",
                    force ? "It cannot go with --force." : "It needs the folder of the run.",
                    force ? "Keep one of the two." : "Name that with --out.");
        }
        return folder == null
                ? new Destination(Path.of("results"), Earlier.AVOID)
                : new Destination(folder, resume ? Earlier.RESUME : force ? Earlier.REPLACE : Earlier.REFUSE);
    }
}

package org.bendlight.runtime.messages;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bendlight.api.RunFailedException;

/** A file of results that could not be written, told in the user's words. */
public final class WriteFailure extends IOException {
    private static final String REMEDY =
            "\n  Check the free space, the quota and the permissions there, or name another"
                    + " folder with --out. Then repeat the command with --resume or --force.";

    public WriteFailure(Path file, IOException cause) {
        super("The file " + file + " could not be written: " + reason(cause) + "." + REMEDY, cause);
    }

    private WriteFailure(String message) {
        super(message);
    }

    public static WriteFailure inTheWay(Path file, String objection) {
        return new WriteFailure(
                "The file " + file + " " + objection + ", so it is not replaced.\n  Move it away, and repeat the"
                        + " command with --resume or --force, or name another folder with --out.");
    }

    /** The innermost failure of input or output behind another, since libraries wrap it in their own. */
    public static Optional<IOException> behind(Throwable failure) {
        List<IOException> causes = Throwables.getCausalChain(failure).stream()
                .filter(IOException.class::isInstance)
                .map(IOException.class::cast)
                .toList();
        return causes.stream()
                .filter(WriteFailure.class::isInstance)
                .findFirst()
                .or(() -> causes.stream().reduce((outer, inner) -> inner));
    }

    /** What ends a run or a study whose results cannot be written. */
    public static RunFailedException explain(IOException failure) {
        String place = failure instanceof FileSystemException system ? " at " + system.getFile() : "";
        return new RunFailedException(
                failure instanceof WriteFailure
                        ? String.valueOf(failure.getMessage())
                        : "The results could not be written" + place + ": " + reason(failure) + "." + REMEDY,
                failure);
    }

    /** What the system says, without the name of an exception. For the commonest faults, Java's message is only the path. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "No such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "A file has that name";
        }
        if (failure instanceof DirectoryNotEmptyException) {
            return "A folder has that name";
        }
        return Objects.requireNonNullElse(
                failure instanceof FileSystemException system ? system.getReason() : failure.getMessage(),
                "The system gives no reason");
    }
}

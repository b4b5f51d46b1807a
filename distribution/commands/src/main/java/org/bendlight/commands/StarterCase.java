package org.bendlight.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.bendlight.runtime.messages.RefusedException;

/** Writes the commented case of {@code bendlight init}. */
final class StarterCase {
    private StarterCase() {}

    static void write(Path file) {
        try (InputStream text = Objects.requireNonNull(StarterCase.class.getResourceAsStream("starter.yaml"))) {
            Files.copy(text, file);
        } catch (FileAlreadyExistsException e) {
            throw new RefusedException(
                    file.toString(),
                    "This exists already, and is left as it is.",
                    "Give another name, as in 'bendlight init bend.yaml'.");
        } catch (IOException e) {
            throw new RefusedException(
                    file.toString(),
                    "This file cannot be written (" + e + ").",
                    "Check that its folder exists and is writable.");
        }
    }
}

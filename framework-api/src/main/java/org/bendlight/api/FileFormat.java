package org.bendlight.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.result.Column;

/** A kind of file that {@code bendlight inspect} can summarise. Its class has a constructor without parameters. */
public interface FileFormat {
    /** How well a file fits, from 0 for not at all to 100 for a magic number. {@code start} is its first text, decoded. */
    int fit(Path file, String start);

    /**
     * Facts by name: numbers, text, or lists of text.
     *
     * @param line the beamline of a lattice file
     * @throws BadInputException if the file is malformed
     */
    Map<String, Object> inspect(Path file, Optional<String> line);

    /** Numeric columns by name, with their units as the file gives them. Empty if this format has no named columns. */
    default Optional<List<Column>> columns(Path file, List<String> names) {
        return Optional.empty();
    }

    /** All columns of a file, for the reference of a study. A missing value is NaN. Empty if this format cannot serve for that. */
    default Optional<List<Column>> table(Path file) {
        return Optional.empty();
    }
}

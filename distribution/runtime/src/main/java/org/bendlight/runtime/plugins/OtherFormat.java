package org.bendlight.runtime.plugins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.runtime.messages.RefusedException;

/** Recognises a lattice, bunch or table that was given in place of a case. As YAML, it would only earn a baffling message. */
public final class OtherFormat {
    private static final Pattern YAML_NAME = Pattern.compile("(?i).*\\.(ya?ml|json)");

    /** Every case has these sections, whatever its file is called. */
    private static final Pattern SECTION = Pattern.compile("(?i)\\b(solver|diagnostics)[\"']?\\s*:");

    private OtherFormat() {}

    /** Refuses a file that is in one of the formats of {@code inspect}, and shows no sign of being a case. */
    public static void refuse(Catalog catalog, Path file) {
        if (!YAML_NAME.matcher(file.toString()).matches() && Files.isRegularFile(file)) {
            formatOf(catalog, file).ifPresent(format -> {
                throw refusal(catalog, file, format.name());
            });
        }
    }

    private static Optional<Component> formatOf(Catalog catalog, Path file) {
        try {
            String start = Inspection.startOf(file, Inspection.START);
            return SECTION.matcher(start).find() ? Optional.empty() : Inspection.bestFit(catalog, file, start);
        } catch (BadInputException leftToTheCaseReader) {
            return Optional.empty();
        }
    }

    private static RefusedException refusal(Catalog catalog, Path file, String format) {
        String entry = "{type: " + format + ", file: " + file.getFileName() + "}";
        String use = catalog.find(Role.ELEMENT, format).isPresent()
                ? "A lattice belongs in a case, as in beamline: [" + entry + "]."
                : catalog.find(Role.SOURCE, format).isPresent()
                        ? "A bunch belongs in a case, as in source: " + entry + "."
                        : "A case is YAML, and names such a file by a key.";
        return new RefusedException(
                file.toString(),
                "This is not a case, but a file in the format '" + format + "'.",
                use + " 'bendlight init' writes a case to start from, and 'bendlight inspect' summarises this file.");
    }
}

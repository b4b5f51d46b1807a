package org.bendlight.runtime.plugins;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.FileFormat;
import org.bendlight.api.Role;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.result.Column;
import org.bendlight.runtime.messages.RefusedException;
import org.jspecify.annotations.Nullable;

/** What the format that fits a file best says of it. */
public record Inspection(Map<String, Object> facts) {
    private static final int START = 1 << 18;

    /**
     * Reads a file.
     *
     * @throws RefusedException if no format fits, or the file is malformed
     */
    public static Inspection of(Catalog catalog, Path file, Optional<String> line) {
        try {
            Component best = formatOf(catalog, file);
            Map<String, Object> facts = new LinkedHashMap<>(Map.of("format", best.name()));
            facts.putAll(build(best).inspect(file, line));
            if (line.isPresent() && !facts.containsKey("line")) {
                throw new RefusedException("--line", "This file is no lattice.", "Leave the option out.");
            }
            return new Inspection(facts);
        } catch (BadInputException fault) {
            throw new RefusedException(file.toString(), fault.problem(), fault.remedy());
        }
    }

    /** Columns of a table by name. Faults belong to the key {@code file}. */
    public static List<Column> columns(Catalog catalog, Path file, List<String> names) {
        return build(formatOf(catalog, file))
                .columns(file, names)
                .orElseThrow(() -> BadInputException.atKey(
                        "file", file.getFileName() + " has no named columns.", "Give an SDDS table."));
    }

    private static Component formatOf(Catalog catalog, Path file) {
        try (Reader reader = TextFile.open(file)) {
            CharBuffer buffer = CharBuffer.allocate(START);
            boolean more = true;
            while (more && buffer.hasRemaining()) {
                more = reader.read(buffer) > 0;
            }
            String start = buffer.flip().toString();
            return catalog.in(Role.FORMAT).stream()
                    .map(component -> Map.entry(component, build(component).fit(file, start)))
                    .filter(entry -> entry.getValue() > 0)
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow(() -> BadInputException.atKey(
                            "file",
                            start.isBlank() ? "This file is empty." : "This file is in no known format.",
                            catalog.in(Role.FORMAT).stream()
                                    .map(Component::name)
                                    .collect(Collectors.joining(", ", "The formats are: ", "."))))
                    .getKey();
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private static FileFormat build(Component component) {
        try {
            return (FileFormat) component.type().getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    component.type().getName() + " needs a public constructor without parameters", e);
        }
    }

    /** A number that is not finite is null. */
    public String json() {
        Map<String, @Nullable Object> plain = new LinkedHashMap<>();
        facts.forEach((name, value) ->
                plain.put(name, value instanceof Double number && !Double.isFinite(number) ? null : value));
        return new GsonBuilder()
                .setPrettyPrinting()
                .serializeNulls()
                .disableHtmlEscaping()
                .create()
                .toJson(plain);
    }

    /** As text, without empty lists. */
    public Map<String, String> rows() {
        Map<String, String> rows = new LinkedHashMap<>();
        facts.forEach((name, value) -> rows.put(
                name,
                (value instanceof List<?> list
                                ? list.stream().map(String::valueOf).collect(Collectors.joining("; "))
                                : value instanceof Double number
                                        ? String.format(Locale.ROOT, "%.9g", number)
                                        : value.toString())
                        .replaceAll("\\p{Cntrl}", "?")));
        rows.values().removeIf(String::isEmpty);
        return rows;
    }
}

package org.bendlight.runtime;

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
        try (Reader reader = TextFile.open(file)) {
            CharBuffer buffer = CharBuffer.allocate(START);
            boolean more = true;
            while (more && buffer.hasRemaining()) {
                more = reader.read(buffer) > 0;
            }
            String start = buffer.flip().toString();
            Map.Entry<Component, Integer> best = catalog.in(Role.FORMAT).stream()
                    .map(component -> Map.entry(component, build(component).fit(file, start)))
                    .filter(entry -> entry.getValue() > 0)
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow(() -> new RefusedException(
                            file.toString(),
                            start.isBlank() ? "This file is empty." : "This file is in no known format.",
                            catalog.in(Role.FORMAT).stream()
                                    .map(Component::name)
                                    .collect(Collectors.joining(", ", "The formats are: ", "."))));
            Map<String, Object> facts =
                    new LinkedHashMap<>(Map.of("format", best.getKey().name()));
            facts.putAll(build(best.getKey()).inspect(file, line));
            if (line.isPresent() && !facts.containsKey("line")) {
                throw new RefusedException("--line", "This file is no lattice.", "Leave the option out.");
            }
            return new Inspection(facts);
        } catch (BadInputException fault) {
            throw new RefusedException(file.toString(), fault.problem(), fault.remedy());
        } catch (IOException e) {
            throw new RefusedException(
                    file.toString(), "This file cannot be read (" + e + ").", "Check its permissions.");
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

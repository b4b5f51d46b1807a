package org.bendlight.runtime.plugins;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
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
import org.bendlight.api.result.Column;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.RefusedException;
import org.jspecify.annotations.Nullable;

/** What the format that fits a file best says of it. */
public record Inspection(Map<String, Object> facts) {
    /** The bytes by which a format is known. A lattice may start with pages of comments, but a table shows its kind at once. */
    static final int START = 1 << 18;

    private static final int TABLE_START = 1 << 12;

    /**
     * Reads a file.
     *
     * @throws RefusedException if no format fits, or the file is malformed
     */
    public static Inspection of(Catalog catalog, Path file, Optional<String> line) {
        try {
            Component best = formatOf(catalog, file, startOf(file, START));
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
        return build(formatOf(catalog, file, startOf(file, TABLE_START)))
                .columns(file, names)
                .orElseThrow(() -> BadInputException.atKey(
                        "file", file.getFileName() + " has no named columns.", "Give an SDDS table."));
    }

    /** The whole table of a file, from the best-fitting format that gives one. Faults belong to the key {@code file}. */
    public static List<Column> table(Catalog catalog, Path file) {
        String start = startOf(file, TABLE_START);
        return catalog.in(Role.FORMAT).stream()
                .map(Inspection::build)
                .map(format -> Map.entry(format, format.fit(file, start)))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .flatMap(fit -> fit.getKey().table(file).stream())
                .findFirst()
                .orElseThrow(() ->
                        BadInputException.atKey("file", "No format reads this file as a table.", "Give it as CSV."));
    }

    private static Component formatOf(Catalog catalog, Path file, String start) {
        return bestFit(catalog, file, start)
                .orElseThrow(() -> BadInputException.atKey(
                        "file",
                        start.isBlank() ? "This file is empty." : "This file is in no known format.",
                        catalog.in(Role.FORMAT).stream()
                                        .map(Component::name)
                                        .collect(Collectors.joining(", ", "The formats are: ", "."))
                                + (start.indexOf(0) < 0
                                        ? ""
                                        : " If it is UTF-16 or UTF-32 without a byte-order mark, save it as UTF-8.")));
    }

    static Optional<Component> bestFit(Catalog catalog, Path file, String start) {
        return catalog.in(Role.FORMAT).stream()
                .map(component -> Map.entry(component, build(component).fit(file, start)))
                .filter(entry -> entry.getValue() > 0)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** The first text of a file, by which the formats know theirs. */
    static String startOf(Path file, int bytes) {
        if (!Files.isRegularFile(file)) {
            throw BadInputException.atKey(
                    "file",
                    "'" + file + "' is missing, or is not a file.",
                    "Check the path; in a case it is relative to the case file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return CaseFile.decode(in.readNBytes(bytes));
        } catch (IOException e) {
            throw BadInputException.atKey(
                    "file", "'" + file + "' cannot be read (" + e + ").", "Check its permissions.");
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

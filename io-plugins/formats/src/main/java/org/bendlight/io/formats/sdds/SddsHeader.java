package org.bendlight.io.formats.sdds;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bendlight.io.text.TextFile;

/** The namelists of an SDDS file, each as its fields by lower-case name. */
final class SddsHeader {
    private static final Pattern FIELD =
            Pattern.compile("(\\w++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^,\\s]*+))");
    private static final Map<String, Integer> BYTES = Map.ofEntries(
            Map.entry("short", 2),
            Map.entry("ushort", 2),
            Map.entry("long", 4),
            Map.entry("ulong", 4),
            Map.entry("long64", 8),
            Map.entry("ulong64", 8),
            Map.entry("float", 4),
            Map.entry("double", 8),
            Map.entry("longdouble", 16),
            Map.entry("character", 1),
            Map.entry("string", 4));

    private static final int MOST_ITEMS = 100_000;

    /** A parameter, array or column. A string takes at least its {@code bytes}. */
    record Item(
            String name,
            String type,
            int bytes,
            String units,
            String description,
            Optional<String> fixed,
            int dimensions) {
        boolean isText() {
            return type.equals("string") || type.equals("character");
        }
    }

    final List<Item> parameters = new ArrayList<>();
    final List<Item> arrays = new ArrayList<>();
    final List<Item> columns = new ArrayList<>();
    private final SddsInput in;
    private Map<String, String> data = Map.of();
    private boolean bigEndian;

    SddsHeader(SddsInput in) {
        this.in = in;
        String line = in.line();
        while (line != null && line.isBlank()) {
            line = in.line();
        }
        if (line == null || !line.strip().matches("(?i)SDDS[1-5]")) {
            throw in.fault(
                    "This is no SDDS file of version 1 to 5.",
                    "Of compressed files, only SDDS in gzip or xz is read. Unpack any other first.");
        }
        StringBuilder namelist = new StringBuilder();
        while (data.isEmpty()) {
            line = in.line();
            if (line == null || namelist.length() > TextFile.LONGEST_LINE) {
                throw in.fault("The header does not end with &data ... &end.", "The file may be cut short.");
            }
            bigEndian |= line.startsWith("!#") && line.contains("big-endian");
            boolean quoted = false;
            for (int i = 0; i < line.length() && (quoted || line.charAt(i) != '!') && data.isEmpty(); i++) {
                char c = line.charAt(i);
                if (!quoted && line.regionMatches(true, i, "&end", 0, 4)) {
                    take(in.decode(namelist.toString()).strip());
                    namelist.setLength(0);
                    i += 3;
                } else {
                    quoted ^= c == '"';
                    namelist.append(line, i, Math.min(line.length(), c == '\\' ? ++i + 1 : i + 1));
                }
            }
            namelist.append(' ');
        }
    }

    private void take(String namelist) {
        Map<String, String> fields =
                new HashMap<>(Map.of("&", namelist.toLowerCase(Locale.ROOT).split("[\\s,]", 2)[0]));
        FIELD.matcher(namelist)
                .results()
                .forEach(field -> fields.put(
                        field.group(1).toLowerCase(Locale.ROOT), field.group(field.group(2) != null ? 2 : 3)));
        String kind = fields.getOrDefault("&", "");
        switch (kind) {
            case "&data" -> data = fields;
            case "&parameter", "&array", "&column" -> {
                String type = fields.getOrDefault("type", "").toLowerCase(Locale.ROOT);
                Integer bytes = BYTES.get(type);
                String name = fields.get("name");
                if (bytes == null || name == null || parameters.size() + arrays.size() + columns.size() > MOST_ITEMS) {
                    throw in.fault(
                            "A " + kind + " lacks its name or a known type, or there are too many.",
                            "Correct the header.");
                }
                String units = fields.getOrDefault("units", "");
                String description = fields.getOrDefault("description", name);
                Optional<String> fixed = Optional.ofNullable(fields.get("fixed_value"));
                (kind.equals("&parameter") ? parameters : kind.equals("&array") ? arrays : columns)
                        .add(new Item(name, type, bytes, units, description, fixed, whole(fields, "dimensions", 1)));
            }
            case "&description", "&associate" -> {}
            default ->
                throw in.fault(
                        "The namelist " + TextFile.quote(kind) + " cannot be read.",
                        "Rewrite the file with sddsconvert.");
        }
    }

    private int whole(Map<String, String> fields, String key, int otherwise) {
        String text = fields.getOrDefault(key, Integer.toString(otherwise));
        if (!text.matches("\\d{1,6}")) {
            throw in.fault(key + " is " + TextFile.quote(text) + ", which is no whole number.", "Correct the header.");
        }
        return Integer.parseInt(text);
    }

    /** A whole number of the &data namelist, 0 by default. */
    int setting(String key) {
        return whole(data, key, 0);
    }

    boolean isBinary() {
        String mode = data.getOrDefault("mode", "binary").toLowerCase(Locale.ROOT);
        if (!mode.matches("ascii|binary")) {
            throw in.fault("The mode " + TextFile.quote(mode) + " is unknown.", "Write ascii or binary.");
        }
        return mode.equals("binary");
    }

    ByteOrder order() {
        return data.getOrDefault("endian", bigEndian ? "big" : "little").equalsIgnoreCase("big")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
    }

    Optional<Item> parameter(String name) {
        return named(parameters, name);
    }

    Optional<Item> numericColumn(String name) {
        return named(columns, name).filter(column -> !column.isText());
    }

    /** A name in the same case goes before one in another. */
    private static Optional<Item> named(List<Item> items, String name) {
        return items.stream()
                .filter(item -> item.name().equalsIgnoreCase(name))
                .min(Comparator.comparing(item -> !item.name().equals(name)));
    }
}

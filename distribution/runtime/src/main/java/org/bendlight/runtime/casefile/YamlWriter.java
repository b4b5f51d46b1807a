package org.bendlight.runtime.casefile;

import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes strings, lists and maps as the YAML that people type: one line for each section or list entry. */
public final class YamlWriter {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null)$)-?[\\p{L}\\d./+][\\p{L}\\d./+^_ -]*");

    private YamlWriter() {}

    public static String write(Map<String, Object> sections) {
        StringBuilder text = new StringBuilder();
        sections.forEach((key, value) -> {
            text.append(key).append(':');
            if (value instanceof List<?> list && !list.isEmpty()) {
                list.forEach(item -> text.append("\n  - ").append(flow(item)));
            } else {
                text.append(' ').append(flow(value));
            }
            text.append('\n');
        });
        return text.toString();
    }

    /** A value on one line. */
    public static String flow(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(YamlWriter::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        // A JSON string is a valid double-quoted YAML string.
        return PLAIN.matcher(text).matches() ? text : new JsonPrimitive(text).toString();
    }
}

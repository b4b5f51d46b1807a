package org.bendlight.io.lattice.line;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bendlight.io.lattice.elegant.Elegant;
import org.bendlight.io.lattice.line.ElementType.Use;
import org.bendlight.io.lattice.madx.Madx;
import org.junit.jupiter.api.Test;

/** Holds the manual's page of lattice types to the tables. The page has its introduction, and this writes all that follows. */
class TypesPageTest {
    private static final Path PAGE = Path.of("../../docs/lattice-types.md");

    @Test
    void pageIsCurrent() throws IOException {
        String page = Files.readString(PAGE);
        String current = page.substring(0, page.indexOf("\n## "))
                + section("elegant", TypeTable.of(Elegant.class))
                + section("MAD-X", TypeTable.of(Madx.class));
        Path written =
                Files.writeString(Path.of("target/lattice-types.md"), current).toAbsolutePath();
        assertTrue(page.equals(current), "Replace the page by " + written);
    }

    private static String section(String language, TypeTable table) {
        Map<String, StringJoiner> typesByRow = new LinkedHashMap<>();
        for (ElementType type : table.types().values()) {
            typesByRow
                    .computeIfAbsent(
                            outcome(type) + " | " + parameters(type, table.common()), any -> new StringJoiner(", "))
                    .add("`" + type.name() + "`");
        }
        StringBuilder text =
                new StringBuilder("\n## " + language + "\n\n| Types | Become | Parameters |\n|---|---|---|\n");
        text.append("| All | | " + parameters(table.common(), new ElementType("")) + " |\n");
        typesByRow.forEach((row, types) -> text.append("| " + types + " | " + row + " |\n"));
        return text.toString();
    }

    private static String outcome(ElementType type) {
        StringJoiner text = new StringJoiner(". ");
        if (type.becomes.isEmpty()) {
            text.add(switch (type.needed) {
                        case BY_ALL -> "Refused by every solver";
                        case BY_PARTICLES -> "Refused wherever particles move";
                        case BY_TRACKING -> "Refused by `tracking`";
                    }
                    + (type.isAlwaysRefused() ? "" : ", unless switched off"));
        } else {
            text.add("`" + String.join("` or `", type.becomes) + "`"
                    + (type.rule().isEmpty() ? "" : ", by the rule *" + type.rule() + "*"));
        }
        String keys = type.keys.stream()
                .filter(key -> !key.formula().matches("[A-Z]+")
                        || type.knows(key.formula().toLowerCase(Locale.ROOT)))
                .map(key -> "`" + key.key() + "=" + key.formula().replace("|", "\\|") + "`")
                .collect(Collectors.joining(", "));
        if (!keys.isEmpty()) {
            text.add("Keys: " + keys);
        }
        if (!type.strengths.isEmpty()) {
            text.add("A drift without " + String.join(", ", type.strengths).toUpperCase(Locale.ROOT));
        }
        return text.toString();
    }

    /** Those in which a type differs from another. */
    private static String parameters(ElementType type, ElementType common) {
        Map<Use, List<String>> byUse = new TreeMap<>();
        type.parameters.forEach((name, parameter) -> {
            if (!parameter.equals(common.parameters.get(name))
                    && !(type.becomes.isEmpty() && type.strengths.contains(name))) {
                byUse.computeIfAbsent(
                                parameter.use() == Use.IF_GIVEN ? Use.HONOURED : parameter.use(),
                                any -> new ArrayList<>())
                        .add(name.toUpperCase(Locale.ROOT)
                                + (parameter.byDefault().isEmpty() ? "" : "=" + parameter.byDefault()));
            }
        });
        StringJoiner text = new StringJoiner(" ");
        byUse.forEach((use, names) ->
                text.add("**" + use.name().charAt(0) + use.name().substring(1).toLowerCase(Locale.ROOT) + ":** `"
                        // A long run of numbered parameters, such as the terms of a matrix, is given by its ends.
                        + String.join(" ", names)
                                .replaceAll("\\b(([A-Z]+)\\d+)(?: \\2\\d+(?= \\2\\d)){4,} (\\2\\d+)\\b", "$1…$3")
                        + "`"));
        return text.toString();
    }
}

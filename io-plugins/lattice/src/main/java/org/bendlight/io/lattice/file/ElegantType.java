package org.bendlight.io.lattice.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A type of element in elegant, as the table {@code elegant-types.txt} describes it.
 *
 * @param acting the lower-case keys that change the beam, with their defaults; an empty one is zero or no text
 * @param harmless its other keys
 */
record ElegantType(String name, Treatment treatment, Map<String, String> acting, Set<String> harmless) {
    /** The table explains them. */
    enum Treatment {
        MODELLED,
        PASSIVE,
        ALL,
        PARTICLES,
        TRACKING
    }

    static final List<ElegantType> TABLE = load();

    private static final Pattern MATRIX_TERM = Pattern.compile("c[1-6]|r[1-6]{2}|t[1-6]{3}");

    /** The type with this name, or else the only one that begins like it: DRIFT is DRIF, and CSBEN is CSBEND. */
    static Optional<ElegantType> of(String written) {
        List<ElegantType> alike = TABLE.stream()
                .filter(type -> written.startsWith(type.name) || type.name.startsWith(written))
                .toList();
        return alike.size() == 1
                ? Optional.of(alike.get(0))
                : alike.stream().filter(type -> type.name.equals(written)).findFirst();
    }

    static boolean is(Lattice.Definition definition, String... names) {
        return of(definition.type())
                .filter(type -> List.of(names).contains(type.name))
                .isPresent();
    }

    boolean listsKeys() {
        return treatment == Treatment.PASSIVE || !acting.isEmpty();
    }

    /** Whether it has neither a length nor any effect. */
    boolean isMarker() {
        return treatment == Treatment.PASSIVE && !knows("l");
    }

    boolean isHarmless(String key) {
        return key.equals("group") || harmless.contains(key);
    }

    boolean isTerm(String key) {
        return name.equals("EMATRIX") && MATRIX_TERM.matcher(key).matches();
    }

    boolean knows(String key) {
        return acting.containsKey(key) || isHarmless(key) || isTerm(key);
    }

    /** Whether the type has this key, and another value would change the beam. */
    boolean acts(String key) {
        return acting.containsKey(key)
                || isTerm(key)
                || (knows(key) && (key.equals("l") || ElegantSwitches.isSwitch(key)));
    }

    /** elegant lets underscores be left out of a key, or be added. */
    String key(String written) {
        String bare = written.replace("_", "");
        return knows(written)
                ? written
                : Stream.concat(acting.keySet().stream(), harmless.stream())
                        .filter(key -> key.replace("_", "").equals(bare))
                        .findFirst()
                        .orElse(written);
    }

    private static List<ElegantType> load() {
        List<ElegantType> types = new ArrayList<>();
        try (BufferedReader table = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(ElegantType.class.getResourceAsStream("elegant-types.txt")),
                StandardCharsets.UTF_8))) {
            table.lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .forEach(line -> add(List.of(line.strip().split(" ", -1)), types));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(types);
    }

    private static void add(List<String> words, List<ElegantType> types) {
        String first = words.get(0);
        if (!first.equals("acts") && !first.equals("harmless")) {
            Treatment treatment = Treatment.valueOf(words.get(1).toUpperCase(Locale.ROOT));
            types.add(new ElegantType(first, treatment, new LinkedHashMap<>(), new LinkedHashSet<>()));
            return;
        }
        ElegantType type = types.get(types.size() - 1);
        for (String word : words.subList(1, words.size())) {
            String[] halves = (word.toLowerCase(Locale.ROOT) + "=").split("=", -1);
            if (first.equals("acts")) {
                type.acting.put(halves[0], halves[1]);
            } else {
                type.harmless.add(halves[0]);
            }
        }
    }
}

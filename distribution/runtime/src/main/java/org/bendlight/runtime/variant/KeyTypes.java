package org.bendlight.runtime.variant;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.Role;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.settings.KeyDescription;
import org.bendlight.runtime.wiring.TopSettings;

/** Finds what a key of a case holds, before any component is chosen. */
public record KeyTypes(Catalog catalog) {
    /** The types that this key has in the components that know it. */
    Set<Class<?>> of(String path) {
        List<String> words = Splitter.on('.')
                .splitToStream(path)
                .filter(word -> !word.matches("\\d+"))
                .toList();
        Stream<Class<?>> found = Arrays.stream(Role.values())
                .filter(role -> !words.isEmpty() && role.section().equals(words.get(0)))
                .flatMap(role -> catalog.in(role).stream()
                        .flatMap(component -> types(
                                component.settings(),
                                words.stream()
                                        .skip(role == Role.BOUNDARY ? 2 : 1)
                                        .toList())));
        return Stream.concat(found, types(TopSettings.class, words)).collect(Collectors.toSet());
    }

    private static Stream<Class<?>> types(Class<?> within, List<String> words) {
        if (words.isEmpty() || !within.isRecord()) {
            return words.isEmpty() ? Stream.of(within) : Stream.empty();
        }
        return KeyDescription.of(within).stream()
                .filter(key -> key.name().equals(words.get(0)))
                .flatMap(key -> types(key.type(), words.subList(1, words.size())));
    }
}

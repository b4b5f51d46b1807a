package org.bendlight.io.lattice.line;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.bendlight.api.RunContext;
import org.bendlight.api.settings.Quantity;

/**
 * One reading of a lattice file: what the case asks for, the files that are opened, and the warnings that arise.
 *
 * @param ignored the words that the case wants left out, in lower case
 * @param variables those names under the key {@code set} that have turned out to be variables of the file
 */
public record Reading(
        LatticeEntry.Settings settings,
        Set<String> ignored,
        Set<String> variables,
        Includes includes,
        Remarks remarks) {
    Reading(LatticeEntry.Settings settings, RunContext context) {
        this(settings, ignoredBy(settings), new HashSet<>(), new Includes(context), new Remarks());
    }

    private static Set<String> ignoredBy(LatticeEntry.Settings settings) {
        return settings.ignore().orElse(List.of()).stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /** The value that the case gives a variable, which counts in place of whatever the file assigns. */
    public OptionalDouble variable(String name) {
        String folded = name.toLowerCase(Locale.ROOT);
        Quantity value = settings.set().orElse(Map.of()).get(folded);
        if (value == null) {
            return OptionalDouble.empty();
        }
        variables.add(folded);
        return OptionalDouble.of(value.value());
    }
}

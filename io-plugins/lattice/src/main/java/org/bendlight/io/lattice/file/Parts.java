package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bendlight.io.text.TextFile;

/** The geometry of the elements of both languages. */
final class Parts {
    private static final List<String> SECTORS = List.of("SBEND", "CSBEND", "CSRCSBEND", "KSBEND", "NIBEND");

    private Parts() {}

    /** The codes match a type by its first letters, and by more. */
    static boolean is(Lattice.Definition definition, String... types) {
        String type = definition.type();
        return Stream.of(types)
                .anyMatch(known -> type.length() >= Math.min(4, known.length())
                        && (known.startsWith(type) || type.startsWith(known)));
    }

    static boolean isRectangular(Lattice.Definition definition) {
        return is(definition, "RBEND", "CCBEND");
    }

    static boolean isBend(Lattice.Definition definition) {
        return (is(definition, SECTORS.toArray(String[]::new)) || isRectangular(definition))
                && finite(definition, "angle") != 0;
    }

    static double finite(Lattice.Definition definition, String key) {
        double value = definition.get(key);
        if (!(Math.abs(value) < 1e30)) {
            throw TextFile.fault(
                    definition.place(),
                    "The value of " + key.toUpperCase(Locale.ROOT) + " is no finite number.",
                    "Correct it.");
        }
        return value;
    }

    /** Along the orbit. */
    static double length(Lattice.Definition definition, boolean chords) {
        double half = chords && is(definition, "RBEND") ? finite(definition, "angle") / 2 : 0;
        return finite(definition, "l") * (half != 0 ? half / Math.sin(half) : 1);
    }
}

package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bendlight.api.io.TextFile;

/** What the elements of both languages are to Bendlight. */
final class Parts {
    /** The attributes that matter. */
    static final Set<String> KEYS = Set.of(
            "l", "angle", "e1", "e2", "h", "k1", "k1s", "k2", "k2s", "k3", "k3s", "tilt", "ks", "b", "volt", "voltage",
            "ez", "ez_peak", "kick", "hkick", "vkick", "fint", "hgap", "knl", "ksl", "fse");

    private static final List<String> SECTORS = List.of("SBEND", "CSBEND", "CSRCSBEND", "KSBEND", "NIBEND");
    private static final List<String> WIGGLERS =
            List.of("WIGGLER", "CWIGGLER", "GFWIGGLER", "UKICKMAP", "LSRMDLTR", "FTABLE", "BMXYZ", "BGGEXP");
    private static final List<String> MAPS =
            List.of("MATRIX", "EMATRIX", "ILMATRIX", "SROTATION", "ROTATE", "MAPSOLENOID", "MALIGN");

    private Parts() {}

    /** The codes match a type by its first letters, and by more. */
    static boolean is(Lattice.Definition definition, String... types) {
        String type = definition.type();
        return Stream.of(types)
                .anyMatch(known -> type.length() >= Math.min(4, known.length())
                        && (known.startsWith(type) || type.startsWith(known)));
    }

    private static boolean is(Lattice.Definition definition, List<String> types) {
        return is(definition, types.toArray(String[]::new));
    }

    static boolean isRectangular(Lattice.Definition definition) {
        return is(definition, "RBEND", "CCBEND");
    }

    static boolean isBend(Lattice.Definition definition) {
        return (is(definition, SECTORS) || isRectangular(definition)) && definition.get("angle") != 0;
    }

    static boolean isQuadrupole(Lattice.Definition definition) {
        return (is(definition, "QUADRUPOLE", "KQUAD")
                        || ((is(definition, SECTORS) || isRectangular(definition)) && !isBend(definition)))
                && definition.get("k1") != 0;
    }

    /** Along the orbit. */
    static double length(Lattice.Definition definition, boolean chords) {
        for (String key : definition.values().keySet()) {
            if (!(Math.abs(definition.get(key)) < 1e30)) {
                throw TextFile.fault(
                        definition.place(),
                        "The value of " + key.toUpperCase(Locale.ROOT) + " is no finite number.",
                        "Correct it.");
            }
        }
        double half = definition.get("angle") / 2;
        return definition.get("l") * (chords && half != 0 && is(definition, "RBEND") ? half / Math.sin(half) : 1);
    }

    private static boolean has(Lattice.Definition definition, String... keys) {
        return Stream.of(keys).anyMatch(key -> definition.get(key) != 0);
    }

    /** Why an element changes the orbit or the energy in a way that no solver has. */
    static Optional<String> obstacle(Lattice.Definition definition) {
        boolean bend = isBend(definition);
        return Optional.ofNullable(
                bend && Math.abs(Math.sin(definition.get("tilt"))) > 1e-5
                        ? "bends out of the horizontal plane"
                        : (bend && !(definition.get("l") > 0))
                                        || (!bend && has(definition, "angle") && !is(definition, MAPS))
                                ? "bends the orbit, but is no dipole of finite length"
                                : has(definition, "volt", "voltage", "ez", "ez_peak")
                                        ? "accelerates or deflects the beam"
                                        : is(definition, WIGGLERS)
                                                ? "wiggles the orbit"
                                                : isQuadrupole(definition) && !(definition.get("l") > 0)
                                                        ? "has no length"
                                                        : null);
    }

    /** Why an element would move particles in a way that no solver has. A rigid bunch does not notice. */
    static Optional<String> optics(Lattice.Definition definition) {
        return Optional.ofNullable(
                isBend(definition) && has(definition, "k1")
                        ? "is a bend with a gradient"
                        : has(definition, "k1s")
                                        || (isQuadrupole(definition)
                                                && Math.abs(Math.sin(2 * definition.get("tilt"))) > 1e-5)
                                ? "is a skew quadrupole"
                                : has(definition, "k2", "k2s", "k3", "k3s", "knl", "ksl")
                                                || (has(definition, "k1") && !isQuadrupole(definition))
                                        ? "has a multipole field"
                                        : has(definition, "ks", "b")
                                                ? "has a solenoid's or other field"
                                                : has(definition, "kick", "hkick", "vkick", "fse")
                                                        ? "kicks the beam"
                                                        : is(definition, MAPS) ? "applies a map" : null);
    }
}

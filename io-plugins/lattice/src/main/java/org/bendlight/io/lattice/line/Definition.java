package org.bendlight.io.lattice.line;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * An element of a lattice file, with its parameters by lower-case name. Deferred values are evaluated when they are read.
 *
 * @param spelling the type as the file writes it, for messages
 * @param texts every parameter as it is written, without quotes
 * @param folder that of the file which defines it
 */
public record Definition(
        ElementType type,
        String spelling,
        Map<String, DoubleSupplier> values,
        Map<String, String> texts,
        String place,
        Path folder) {
    /** An element without parameters. */
    public Definition(ElementType type, String spelling, String place, Path folder) {
        this(type, spelling, new HashMap<>(), new HashMap<>(), place, folder);
    }

    /** A drift that no file defines. */
    public static Definition drift(ElementType type, double length, String place) {
        return new Definition(type, "DRIFT", Map.of("l", () -> length), Map.of(), place, Path.of(""));
    }

    /** A copy that is defined elsewhere, and does not follow this one's later changes. */
    public Definition copy(String otherPlace, Path otherFolder) {
        return new Definition(type, spelling, new HashMap<>(values), new HashMap<>(texts), otherPlace, otherFolder);
    }

    /** A copy with other values for some parameters. */
    public Definition with(Map<String, DoubleSupplier> changes) {
        Definition copy = copy(place, folder);
        copy.values.putAll(changes);
        changes.keySet().forEach(key -> copy.texts.put(key, "..."));
        return copy;
    }

    /** Whether its type is one of these, by their names in the table. */
    public boolean is(String... types) {
        return Arrays.asList(types).contains(type.name());
    }

    public boolean isBend() {
        return type.rule().equals("bend") && finite("angle") != 0;
    }

    /** Zero if it is not given. */
    public double get(String key) {
        return values.getOrDefault(key, () -> 0).getAsDouble();
    }

    double finite(String key) {
        return Syntax.finite(get(key), key, place);
    }

    /** Along the orbit. If L is the chord of a bend by θ, that is L·(θ/2)/sin(θ/2). */
    public double length(boolean isChord) {
        double halfAngle = isChord ? finite("angle") / 2 : 0;
        return finite("l") * (halfAngle != 0 ? halfAngle / Math.sin(halfAngle) : 1);
    }
}

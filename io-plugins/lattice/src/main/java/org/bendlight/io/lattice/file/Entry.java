package org.bendlight.io.lattice.file;

import java.util.Arrays;
import java.util.StringJoiner;

/** The text of one entry under {@code beamline}, built key by key. */
final class Entry {
    private final StringJoiner keys = new StringJoiner(", ", "{", "}");

    /** A section without a type. */
    Entry() {}

    Entry(String type) {
        word("type", type);
    }

    /** A case takes no number that is too small to matter. */
    private static String text(double value) {
        return Math.abs(value) < 1e-29 ? "0" : Double.toString(value);
    }

    Entry word(String key, Object value) {
        keys.add(key + ": " + value);
        return this;
    }

    Entry quoted(String key, Object value) {
        return word(key, "'" + value.toString().replace("'", "''") + "'");
    }

    Entry number(String key, double value, String unit) {
        return word(key, (text(value) + " " + unit).strip());
    }

    /** For a key whose default is zero. */
    Entry unlessZero(String key, double value, String unit) {
        return value == 0 ? this : number(key, value, unit);
    }

    Entry numbers(String key, double... values) {
        return word(key, Arrays.stream(values).mapToObj(Entry::text).toList());
    }

    @Override
    public String toString() {
        return keys.toString();
    }
}

package org.bendlight.io.lattice.line;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What a case would give as one entry under {@code beamline}, in the form that {@link org.bendlight.api.Registry#elements} takes. */
public record CaseEntry(String type, Map<String, Object> keys) {
    public CaseEntry(String type) {
        this(type, new HashMap<>());
    }

    /** Sets a key. A number is in SI units, and a key of a section within the entry is written as {@code section.key}. */
    public CaseEntry with(String key, Object value) {
        int dot = key.indexOf('.');
        if (dot < 0) {
            keys.put(key, value instanceof Double number ? flushed(number) : value);
            return this;
        }
        CaseEntry section = new CaseEntry("");
        if (keys.get(key.substring(0, dot)) instanceof Map<?, ?> given) {
            given.forEach((name, old) -> section.keys.put(name.toString(), old));
        }
        return with(key.substring(0, dot), section.with(key.substring(dot + 1), value).keys);
    }

    public CaseEntry withList(String key, double... values) {
        return with(key, Arrays.stream(values).map(CaseEntry::flushed).boxed().toList());
    }

    /** A case takes no number that is too small to matter. */
    static double flushed(double value) {
        return Math.abs(value) < 1e-29 ? 0 : value;
    }

    public CaseEntry without(String key) {
        keys.remove(key);
        return this;
    }
}

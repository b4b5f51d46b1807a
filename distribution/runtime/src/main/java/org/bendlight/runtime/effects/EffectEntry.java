package org.bendlight.runtime.effects;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** An entry under {@code effects} that the runtime writes for the user. {@code to} is infinite for the end of the beamline. */
record EffectEntry(String type, Map<String, String> keys, double from, double to) {
    /** To 10 pm, which hides the rounding of a sum of lengths, and is far below what tells two stops of a solver apart. */
    private static String position(double s) {
        return Math.rint(s * 1e11) / 1e11 + " m";
    }

    /** As a case would give it. */
    String text() {
        Map<String, String> all = new TreeMap<>(keys);
        if (from > 0) {
            all.put("from", position(from));
        }
        if (Double.isFinite(to)) {
            all.put("to", position(to));
        }
        return all.isEmpty()
                ? type
                : all.entrySet().stream()
                        .map(key -> key.getKey() + ": " + key.getValue())
                        .collect(Collectors.joining(", ", "{type: " + type + ", ", "}"));
    }

    static String text(List<EffectEntry> entries) {
        return entries.stream().map(EffectEntry::text).collect(Collectors.joining(", ", "[", "]"));
    }
}

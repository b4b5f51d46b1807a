package org.bendlight.runtime.study;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.settings.Fineness;

/** A variant with all that the study learns of it. A number that is not known is NaN. */
final class Entry {
    /** Variants that differ in these sections answer different questions. */
    private static final List<String> PHYSICS =
            List.of("beamline", "chamber", "source", "effects", "dimensions", "duration", "steps");

    final Variant variant;
    final Map<String, Fineness> resolution;
    Trial trial;

    /** The varied values of the physics, without those that set a resolution. */
    final Map<String, String> physics = new TreeMap<>();

    /** The compared table, if it has one. */
    Optional<Table> table = Optional.empty();

    Optional<Measure.Distance> distance = Optional.empty();
    String comparedWith = "";
    String remark = "";
    double value = Double.NaN;
    double order = Double.NaN;
    double extrapolated = Double.NaN;

    Entry(Variant variant, Map<String, Fineness> resolution, Trial trial) {
        this.variant = variant;
        this.resolution = resolution;
        this.trial = trial;
        variant.changes().forEach(this::flatten);
    }

    private void flatten(String path, CaseNode value) {
        if (value.kind() == CaseNode.Kind.VALUE && PHYSICS.stream().anyMatch(section -> Factor.within(path, section))) {
            physics.put(path, value.text());
        }
        value.children().forEach(child -> flatten(path + "." + CaseNode.fold(child.name()), child));
    }

    /** Takes out of the physics of all entries what sets a resolution in any. */
    static void separateResolution(List<Entry> entries) {
        Set<String> keys = entries.stream()
                .flatMap(entry -> entry.resolution.keySet().stream())
                .collect(Collectors.toSet());
        entries.forEach(entry -> entry.physics.keySet().removeAll(keys));
    }

    /** The geometric mean of the spacings of some of its keys. */
    double spacing(Collection<String> keys) {
        return Math.exp(keys.stream()
                .mapToDouble(key ->
                        Math.log(Objects.requireNonNull(resolution.get(key)).spacing()))
                .average()
                .orElse(0));
    }

    /** The resolution keys that all of these have, and in which they differ. */
    static List<String> differing(List<Entry> entries) {
        return entries.get(0).resolution.keySet().stream()
                .filter(key -> entries.stream().allMatch(entry -> entry.resolution.containsKey(key)))
                .filter(key -> entries.stream()
                                .map(entry -> entry.resolution.get(key))
                                .distinct()
                                .count()
                        > 1)
                .toList();
    }

    /** The error for plots: over the peak, unless the reference is zero. */
    double plottedError() {
        return distance.map(found -> Double.isNaN(found.relative()) ? found.largest() : found.relative())
                .orElse(Double.NaN);
    }
}

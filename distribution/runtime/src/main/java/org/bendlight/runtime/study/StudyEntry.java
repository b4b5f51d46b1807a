package org.bendlight.runtime.study;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.scan.VariedPhysics;
import org.bendlight.runtime.settings.Fineness;
import org.bendlight.runtime.variant.Trial;
import org.bendlight.runtime.variant.Variant;

/** A variant with all that the study learns of it. A number that is not known is NaN. */
final class StudyEntry {
    final Trial trial;
    final Variant variant;
    final Map<String, Fineness> resolution;

    /** The varied values of the physics. Variants that differ in them answer different questions. */
    final Map<String, String> physics;

    /** The compared table, if it has one. */
    Optional<Table> table = Optional.empty();

    Optional<TableMetric.Distance> distance = Optional.empty();
    String comparedWith = "";

    /** Why it has finished and yet has no error. */
    String remark = "";

    double value = Double.NaN;
    double order = Double.NaN;
    double extrapolated = Double.NaN;

    StudyEntry(Trial trial, Map<String, Fineness> resolution, VariedPhysics varied) {
        this.trial = trial;
        this.resolution = resolution;
        variant = trial.variant();
        physics = varied.of(variant);
    }

    /** Empty if it has an error, and for a finished variant of a scan. */
    String whyNoError() {
        return switch (trial.status()) {
            case DONE, TOLERANCE_NOT_REACHED ->
                comparedWith.equals(variant.name()) && remark.isEmpty() ? "It is the reference." : remark;
            case REFUSED -> "It was refused. " + trial.reason();
            case UNSTABLE -> "It is unstable. " + trial.reason();
            case OUT_OF_MEMORY, FAILED -> "It failed. " + trial.reason();
        };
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
    static List<String> differing(List<StudyEntry> entries) {
        Map<String, Fineness> first = entries.get(0).resolution;
        return first.keySet().stream()
                .filter(key -> entries.stream().allMatch(entry -> entry.resolution.containsKey(key)))
                .filter(key ->
                        entries.stream().anyMatch(entry -> !Objects.equals(entry.resolution.get(key), first.get(key))))
                .toList();
    }

    /** The error for plots: over the peak, unless the reference is zero. */
    double plottedError() {
        return distance.map(found -> Double.isNaN(found.relative()) ? found.largest() : found.relative())
                .orElse(Double.NaN);
    }
}

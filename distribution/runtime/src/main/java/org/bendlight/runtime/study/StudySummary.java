package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Notice;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.resources.Cost;
import org.bendlight.runtime.scan.Scan;
import org.bendlight.runtime.scan.VariedPhysics;
import org.bendlight.runtime.variant.HeadlineColumns;
import org.bendlight.runtime.variant.StudyResults;
import org.bendlight.runtime.variant.Trial;

/** Makes the table and the figures of a study whose variants have all had their run. */
final class StudySummary {
    private static final List<String> COLUMNS = List.of(
            "error",
            "seconds",
            "relative_error",
            "rms_error",
            "own_error",
            "heap_bytes",
            "cpu_seconds",
            "unknowns",
            "steps_taken",
            "value",
            "order",
            "extrapolated",
            "status",
            "reason",
            "variant",
            "compared_with",
            "folder");

    /** As many as a plot has colours. */
    private static final int MOST_OVERLAID = 7;

    private final Design design;
    private final VariedPhysics physics;
    private final List<StudyEntry> entries;
    private final List<StudyEntry> finished;
    private final boolean isScan;
    private final Optional<Comparison> comparison;

    StudySummary(Design design, VariedPhysics physics, List<StudyEntry> entries) {
        this.design = design;
        this.physics = physics;
        this.entries = entries;
        finished = entries.stream().filter(entry -> entry.trial.isFinished()).toList();
        isScan = design.isScan(physics);
        comparison = finished.isEmpty() ? Optional.empty() : Optional.of(new Comparison(design, entries, isScan));
    }

    StudyResults results(CaseFile base, List<Notice> notices) {
        List<Trial> trials = entries.stream().map(entry -> entry.trial).toList();
        HeadlineColumns columns = new HeadlineColumns(
                design.keys(),
                Stream.concat(design.keys().stream(), COLUMNS.stream()).toList(),
                trials);
        Scan scan = new Scan(design.factors, physics, trials, columns.varying());
        List<Figure> figures = new ArrayList<>(scan.curves());
        comparison.ifPresent(made ->
                figures.addAll(new StudyFigures(made, design.reference, isScan ? evenlySpread() : entries).all()));
        return new StudyResults(
                "study",
                base,
                comparison.map(made -> made.method).orElse(List.of()),
                Stream.concat(notices.stream(), pointerToWarnings()).toList(),
                columns.table(n -> cells(entries.get(n)), isScan ? columns.telling() : List.of()),
                figures,
                scan.maps(),
                List.of());
    }

    /** By the name of each variant that has no error. One line stands for all of a scan. */
    Map<String, String> whyNoError() {
        Map<String, String> reasons = new LinkedHashMap<>(
                isScan ? Map.of("all", Comparison.SCAN + " To compare them, set study.reference.") : Map.of());
        entries.forEach(entry -> reasons.put(entry.variant.name(), entry.whyNoError()));
        reasons.values().removeIf(String::isEmpty);
        return reasons;
    }

    private Stream<Notice> pointerToWarnings() {
        long warned = finished.stream()
                .filter(entry -> !entry.trial.reason().isEmpty())
                .count();
        String text = "There are warnings for " + warned + " of " + entries.size()
                + " variants. The table has them as remarks.";
        return warned == 0 ? Stream.empty() : Stream.of(new Notice(true, text));
    }

    private List<StudyEntry> evenlySpread() {
        int count = Math.min(finished.size(), MOST_OVERLAID);
        return IntStream.range(0, count)
                .mapToObj(i -> finished.get(i * (finished.size() - 1) / Math.max(1, count - 1)))
                .toList();
    }

    private Map<String, Object> cells(StudyEntry entry) {
        Map<String, Object> cells = new HashMap<>();
        entry.distance.ifPresent(distance -> cells.putAll(Map.of(
                "error", distance.largest(), "relative_error", distance.relative(), "rms_error", distance.rms())));
        entry.table.ifPresent(
                table -> cells.put("own_error", comparison.orElseThrow().metric.ownError(table)));
        Cost cost = entry.trial.cost();
        cells.putAll(
                Map.of("cpu_seconds", cost.cpuSeconds(), "unknowns", cost.unknowns(), "steps_taken", cost.steps()));
        cells.put("heap_bytes", entry.trial.bytes());
        cells.putAll(Map.of("value", entry.value, "order", entry.order, "extrapolated", entry.extrapolated));
        cells.put("reason", (entry.trial.reason() + " " + entry.remark).strip());
        cells.put("compared_with", entry.comparedWith);
        cells.put("folder", entry.trial.isFinished() ? entry.variant.folder() : "");
        return cells;
    }
}

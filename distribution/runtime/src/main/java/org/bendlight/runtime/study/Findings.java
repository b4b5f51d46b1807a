package org.bendlight.runtime.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.runtime.Version;
import org.bendlight.runtime.casefile.CaseFile;

/** A finished study, as its writers and the command see it. */
record Findings(
        String title,
        String caseText,
        List<String> method,
        List<Notice> notices,
        List<String> columns,
        List<Map<String, Object>> rows,
        List<Figure> figures)
        implements StudyRecord {
    private static final List<String> COLUMNS = List.of(
            "error",
            "seconds",
            "relative_error",
            "rms_error",
            "own_error",
            "heap_bytes",
            "value",
            "order",
            "extrapolated",
            "status",
            "reason",
            "variant",
            "compared_with",
            "folder");

    static Findings of(CaseFile base, Design design, List<Entry> entries, List<Notice> notices) {
        Optional<Comparison> comparison = entries.stream().anyMatch(entry -> entry.trial.isFinished())
                ? Optional.of(new Comparison(design, entries))
                : Optional.empty();
        return new Findings(
                base.title(),
                Study.text(base),
                comparison.map(found -> found.method).orElse(List.of()),
                notices,
                Stream.concat(design.keys().stream(), COLUMNS.stream()).toList(),
                entries.stream().map(entry -> row(design, entry, comparison)).toList(),
                comparison
                        .map(found -> new StudyFigures(found, design.yardstick, entries).all())
                        .orElse(List.of()));
    }

    private static Map<String, Object> row(Design design, Entry entry, Optional<Comparison> comparison) {
        Map<String, Object> row = new HashMap<>();
        design.keys().stream()
                .filter(entry.variant.changes()::containsKey)
                .forEach(key -> row.put(
                        key,
                        Factor.text(
                                Objects.requireNonNull(entry.variant.changes().get(key)))));
        entry.distance.ifPresent(distance -> row.putAll(Map.of(
                "error", distance.largest(), "relative_error", distance.relative(), "rms_error", distance.rms())));
        entry.table.ifPresent(
                table -> row.put("own_error", comparison.orElseThrow().measure.ownError(table)));
        row.putAll(Map.of(
                "seconds",
                entry.trial.seconds(),
                "heap_bytes",
                entry.trial.bytes(),
                "value",
                entry.value,
                "order",
                entry.order,
                "extrapolated",
                entry.extrapolated,
                "status",
                entry.trial.status().word(),
                "reason",
                (entry.trial.reason() + " " + entry.remark).strip(),
                "variant",
                entry.variant.name(),
                "compared_with",
                entry.comparedWith,
                "folder",
                entry.trial.isFinished() ? entry.variant.folder() : ""));
        row.values().removeIf(cell -> cell.equals("") || (cell instanceof Double number && !Double.isFinite(number)));
        return row;
    }

    @Override
    public String version() {
        return Version.current();
    }
}

package org.bendlight.runtime.study;

import com.google.inject.Guice;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Role;
import org.bendlight.api.result.ColourMap;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Version;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;

/** A finished study, or the trials of an optimisation, as the writers and the command see them. */
record StudyResults(
        String name,
        CaseFile base,
        List<String> method,
        List<Notice> notices,
        Rows table,
        List<Figure> figures,
        List<ColourMap> maps,
        List<Headline> best)
        implements StudyRecord {
    /** The table, and the headlines that stand for each of its rows. */
    record Rows(List<String> columns, List<Map<String, Object>> rows, List<List<Headline>> headlines) {}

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

    static StudyResults of(CaseFile base, Design design, List<Entry> entries, List<Notice> notices) {
        Optional<Comparison> comparison = entries.stream().anyMatch(entry -> entry.trial.isFinished())
                ? Optional.of(new Comparison(design, entries))
                : Optional.empty();
        HeadlineColumns columns = new HeadlineColumns(
                design.keys(),
                Stream.concat(design.keys().stream(), COLUMNS.stream()).toList(),
                entries);
        Scan scan = new Scan(design, entries, columns.varying());
        boolean isScan = Scan.is(design, entries);
        long warned = entries.stream()
                .filter(entry ->
                        entry.trial.isFinished() && !entry.trial.reason().isEmpty())
                .count();
        Stream<Notice> pointer = warned == 0
                ? Stream.empty()
                : Stream.of(new Notice(
                        true,
                        "There are warnings for " + warned + " of " + entries.size()
                                + " variants. The table has them as remarks."));
        return new StudyResults(
                "study",
                base,
                comparison.map(found -> found.method).orElse(List.of()),
                Stream.concat(notices.stream(), pointer).toList(),
                new Rows(
                        columns.names(),
                        entries.stream()
                                .map(entry -> columns.completed(entry, row(entry, comparison)))
                                .toList(),
                        isScan && !columns.telling().isEmpty() ? columns.of(columns.telling()) : List.of()),
                Stream.concat(
                                scan.curves().stream(),
                                comparison.stream()
                                        .flatMap(found -> new StudyFigures(
                                                        found, design.studyReference, isScan ? some(entries) : entries)
                                                .all().stream()))
                        .toList(),
                scan.maps(),
                List.of());
    }

    /** As many variants of a scan as a plot has colours, evenly spread. */
    private static List<Entry> some(List<Entry> entries) {
        List<Entry> finished =
                entries.stream().filter(entry -> entry.trial.isFinished()).toList();
        int count = Math.min(finished.size(), 7);
        return IntStream.range(0, count)
                .mapToObj(i -> finished.get(i * (finished.size() - 1) / Math.max(1, count - 1)))
                .toList();
    }

    private static Map<String, Object> row(Entry entry, Optional<Comparison> comparison) {
        Map<String, Object> row = new HashMap<>();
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
        return row;
    }

    /** Hands this to the standard writers. */
    void write(Catalog catalog, OutputFolder folder) throws IOException {
        for (Component writer : writers(catalog)) {
            ((ResultWriter) Guice.createInjector().getInstance(writer.type())).finish(this, folder);
        }
    }

    static List<Component> writers(Catalog catalog) {
        return catalog.in(Role.WRITER).stream().filter(Component::isStandard).toList();
    }

    @Override
    public String title() {
        return base.title();
    }

    @Override
    public String caseText() {
        return Study.text(base);
    }

    @Override
    public List<String> columns() {
        return table.columns();
    }

    @Override
    public List<Map<String, Object>> rows() {
        return table.rows();
    }

    @Override
    public List<List<Headline>> headlines() {
        return table.headlines();
    }

    @Override
    public String version() {
        return Version.current();
    }
}

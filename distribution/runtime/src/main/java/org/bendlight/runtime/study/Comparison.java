package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.settings.Spelling;

/** Sets each variant beside its reference, and finds the resolution series. */
final class Comparison {
    static final String SCAN =
            "Each variant has physics of its own, so this is a scan, and none is compared with another.";

    final TableMetric metric;
    final Table first;
    final List<Series> series;
    final List<String> method;
    private final Design design;
    private final List<StudyEntry> entries;

    /** At least one of the entries is finished. Those of a scan are only read. */
    Comparison(Design design, List<StudyEntry> entries, boolean scan) {
        this.design = design;
        this.entries = entries;
        first = chosenTable(
                design,
                entries.stream().flatMap(entry -> entry.trial.tables().stream()).toList());
        metric = metric(design, first);
        entries.stream().filter(entry -> entry.trial.isFinished()).forEach(this::read);
        entries.stream().filter(entry -> entry.table.isPresent() && !scan).forEach(this::judge);
        series = findSeries();
        series.forEach(found -> found.converge(
                metric,
                design.reference.isIndependent(),
                design.settings.headline().isPresent()));
        method = scan ? List.of(SCAN) : describe();
    }

    /** Those in the key that the study names, or else in the last factor that has any. */
    private List<Series> findSeries() {
        Optional<String> wanted = design.settings.series().flatMap(CaseFile::path);
        return IntStream.iterate(design.factors.size() - 1, f -> f >= 0, f -> f - 1)
                .filter(f -> wanted.map(design.factors.get(f).keys()::contains).orElse(true))
                .mapToObj(f -> Series.of(design.factors, f, entries))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<String> describe() {
        String unit = first.column(metric.columns().get(0)).unit();
        List<String> sentences = new ArrayList<>();
        sentences.add("The error is the largest difference in " + String.join(" and ", metric.columns())
                + " of the table '" + metric.table() + "'" + (unit.isEmpty() ? "" : ", in " + unit)
                + ". The relative error is its share of the reference's peak.");
        sentences.add("The value is "
                + design.settings.headline().map(name -> "the headline " + name).orElse("the peak of the result")
                + ".");
        if (!series.isEmpty()) {
            sentences.add(
                    "The order is that in " + String.join(" and ", series.get(0).keys()) + ", from "
                            + (design.reference.isIndependent()
                                    ? "the errors of two variants"
                                    : "the differences between three variants")
                            + " in a row. Three give the extrapolated value.");
        }
        return sentences;
    }

    private static Table chosenTable(Design design, List<Table> tables) {
        if (tables.isEmpty()) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "The variants write no table to compare.",
                    "Add a diagnostic that does, such as wake.");
        }
        List<String> names = tables.stream().map(Table::name).distinct().toList();
        String wanted = design.settings.table().map(CaseNode::fold).orElse(names.get(0));
        return tables.stream()
                .filter(table -> table.name().equals(wanted))
                .findFirst()
                .orElseThrow(() -> BadInputException.inCase(
                        "study.table",
                        "No variant has the table '" + wanted + "'.",
                        Spelling.remedy(wanted, "tables", names)));
    }

    private static TableMetric metric(Design design, Table table) {
        TableMetric metric = TableMetric.of(table, design.settings.columns());
        if (metric.groups().isEmpty()) {
            throw BadInputException.inCase(
                    "study",
                    "It is not clear which columns of '" + table.name() + "' to compare.",
                    "Name them under 'columns'.");
        }
        List<String> missing = design.reference.file().map(metric::missingIn).orElse(List.of());
        if (!missing.isEmpty()) {
            throw BadInputException.inCase(
                    "study.reference",
                    "The file lacks the columns " + String.join(", ", missing) + ".",
                    "Add them, or name those that it has under 'columns'.");
        }
        return metric;
    }

    private void read(StudyEntry entry) {
        Optional<Table> table = entry.trial
                .table(metric.table())
                .filter(found -> metric.missingIn(found).isEmpty());
        if (table.isEmpty() || Double.isNaN(metric.peak(table.get()))) {
            entry.remark = "It has no values of " + metric.columns().get(0) + " in a table '" + metric.table() + "'.";
            return;
        }
        entry.table = table;
        entry.value = design.settings
                .headline()
                .map(name -> entry.trial
                        .require(name, "study.headline", "The variant '" + entry.variant.name() + "'")
                        .value())
                .orElse(metric.peak(table.get()));
    }

    private void judge(StudyEntry entry) {
        Optional<StudyReference.Match> match = design.reference.match(entry, entries, metric);
        Optional<Table> reference = match.flatMap(StudyReference.Match::table);
        entry.comparedWith = match.map(StudyReference.Match::name).orElse("");
        entry.distance = reference.flatMap(table -> metric.between(entry.table.orElseThrow(), table));
        if (match.isEmpty()) {
            entry.remark = "No other variant with its physics has a result, and the study names no reference.";
        } else if (entry.distance.isEmpty()) {
            entry.remark = "Its reference, " + entry.comparedWith + ", "
                    + (reference.isEmpty()
                            ? "has no result."
                            : "shares no point in " + String.join(" and ", metric.coordinates()) + " with it.");
        }
    }
}

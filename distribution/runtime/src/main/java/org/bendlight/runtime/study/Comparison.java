package org.bendlight.runtime.study;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.settings.Spelling;

/** Sets each variant beside its reference, and finds the resolution series. */
final class Comparison {
    final Measure measure;
    final Table first;
    final List<Series> series;
    final List<String> method = new ArrayList<>();
    private final Design design;
    private final List<Entry> entries;

    /** At least one of the entries is finished. */
    Comparison(Design design, List<Entry> entries) {
        this.design = design;
        this.entries = entries;
        first = chosenTable(
                design,
                entries.stream().flatMap(entry -> entry.trial.tables().stream()).toList());
        measure = measure(design, first);
        entries.stream().filter(entry -> entry.trial.isFinished()).forEach(this::read);
        boolean scan = Scan.is(design, entries);
        entries.stream().filter(entry -> entry.table.isPresent() && !scan).forEach(this::judge);
        int count = design.factors.size();
        series = IntStream.range(0, count)
                .map(f -> count - 1 - f)
                .filter(f -> design.settings
                        .series()
                        .flatMap(CaseFile::path)
                        .map(design.factors.get(f).keys()::contains)
                        .orElse(true))
                .mapToObj(f -> Series.of(design.factors, f, entries))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        boolean independent = !(design.studyReference instanceof StudyReference.Finest
                || design.studyReference instanceof StudyReference.Named);
        series.forEach(found ->
                found.converge(measure, independent, design.settings.headline().isPresent()));
        if (scan) {
            method.add("Each variant has physics of its own, so this is a scan, and none is compared with another.");
            return;
        }
        String unit = first.column(measure.columns().get(0)).unit();
        method.add("The error is the largest difference in " + String.join(" and ", measure.columns())
                + " of the table '" + measure.table() + "'" + (unit.isEmpty() ? "" : ", in " + unit)
                + ". The relative error is its share of the reference's peak.");
        method.add("The value is "
                + design.settings.headline().map(name -> "the headline " + name).orElse("the peak of the result")
                + ".");
        if (!series.isEmpty()) {
            method.add(
                    "The order is that in " + String.join(" and ", series.get(0).keys()) + ", from "
                            + (independent ? "the errors of two variants" : "the differences between three variants")
                            + " in a row. Three give the extrapolated value.");
        }
    }

    private static Table chosenTable(Design design, List<Table> tables) {
        List<String> names = tables.stream().map(Table::name).distinct().toList();
        String wanted = design.settings
                .table()
                .map(CaseNode::fold)
                .or(() -> names.stream().findFirst())
                .orElse("");
        return tables.stream()
                .filter(table -> table.name().equals(wanted))
                .findFirst()
                .orElseThrow(() -> names.isEmpty()
                        ? BadInputException.inCase(
                                "diagnostics",
                                "The variants write no table to compare.",
                                "Add a diagnostic that does, such as wake.")
                        : BadInputException.inCase(
                                "study.table",
                                "No variant has the table '" + wanted + "'.",
                                Spelling.remedy(wanted, "tables", names)));
    }

    private static Measure measure(Design design, Table table) {
        Measure measure = Measure.of(table, design.settings.columns());
        if (measure.groups().isEmpty()) {
            throw BadInputException.inCase(
                    "study",
                    "It is not clear which columns of '" + table.name() + "' to compare.",
                    "Name them under 'columns'.");
        }
        if (design.studyReference instanceof StudyReference.Given given
                && !measure.missingIn(given.table()).isEmpty()) {
            throw BadInputException.inCase(
                    "study.reference",
                    "The file lacks the columns " + String.join(", ", measure.missingIn(given.table())) + ".",
                    "Add them, or name those that it has under 'columns'.");
        }
        return measure;
    }

    private void read(Entry entry) {
        Optional<Table> table = entry.trial
                .table(measure.table())
                .filter(found -> measure.missingIn(found).isEmpty());
        if (table.isEmpty() || Double.isNaN(measure.peak(table.get()))) {
            entry.remark = "It has no values of " + measure.columns().get(0) + " in a table '" + measure.table() + "'.";
            return;
        }
        entry.table = table;
        entry.value = design.settings
                .headline()
                .map(name -> entry.trial
                        .require(name, "study.headline", "The variant '" + entry.variant.name() + "'")
                        .value())
                .orElse(measure.peak(table.get()));
    }

    private void judge(Entry entry) {
        Table own = entry.table.orElseThrow();
        Optional<Table> reference;
        if (design.studyReference instanceof StudyReference.Given given) {
            entry.comparedWith = given.table().name();
            reference = Optional.of(given.table());
        } else if (design.studyReference instanceof StudyReference.Constant constant) {
            entry.comparedWith = Dimension.NONE.format(constant.value());
            reference = Optional.of(measure.with(
                    own,
                    name -> DoubleStream.generate(() -> name.startsWith("im_") ? 0 : constant.value())
                            .limit(own.rows())
                            .toArray()));
        } else {
            Optional<Entry> other = referenceOf(entry);
            entry.comparedWith = other.map(found -> found.variant.name()).orElse("");
            reference = other.flatMap(found -> found.table);
            entry.remark = other.isEmpty()
                    ? "No other variant has its physics."
                    : reference.isEmpty() ? "Its reference has no result." : "";
        }
        entry.distance = reference.flatMap(table -> measure.between(own, table));
        if (reference.isPresent() && entry.distance.isEmpty()) {
            entry.remark = "It shares no point with its reference.";
        }
    }

    private Optional<Entry> referenceOf(Entry entry) {
        if (design.studyReference instanceof StudyReference.Finest) {
            List<Entry> peers = entries.stream()
                    .filter(other -> other.table.isPresent() && other.physics.equals(entry.physics))
                    .toList();
            return peers.size() < 2 ? Optional.empty() : Optional.of(finest(peers));
        }
        List<Integer> picks = design.studyReference instanceof StudyReference.Named named
                ? IntStream.range(0, design.factors.size())
                        .mapToObj(f -> named.picks()
                                .getOrDefault(f, entry.variant.picks().get(f)))
                        .toList()
                : List.of();
        return entries.stream()
                .filter(other -> other.variant.picks().equals(picks))
                .findFirst();
    }

    /**
     * An estimate of the error ranks first, since a solver that chose its own resolution has no keys to show for it. Without
     * one, the mesh decides, and then the place in the list.
     */
    private Entry finest(List<Entry> peers) {
        List<Entry> estimated = peers.stream()
                .filter(peer -> !Double.isNaN(measure.ownError(peer.table.orElseThrow())))
                .toList();
        List<Entry> candidates = estimated.isEmpty() ? peers : estimated;
        List<String> keys = Entry.differing(candidates);
        return Collections.min(
                Lists.reverse(candidates),
                Comparator.<Entry>comparingDouble(peer -> peer.spacing(keys))
                        .thenComparingDouble(peer -> measure.ownError(peer.table.orElseThrow())));
    }
}

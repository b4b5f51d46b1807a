package org.bendlight.runtime.study;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.result.Headline;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.settings.Units;

/** The columns that follow the fixed ones in the table of a study or an optimisation: the varied values in SI, and the headlines. */
final class HeadlineColumns {
    private static final String SI = "_si";
    private static final String ERROR = "_error";

    /** More would not fit across a page. */
    private static final int MOST_SHOWN = 5;

    private final List<Entry> entries;
    private final List<String> numericKeys;
    private final List<String> fixed;

    /** One headline of each name that any entry has. */
    private final Map<String, Headline> kinds = new LinkedHashMap<>();

    HeadlineColumns(List<String> keys, List<String> fixed, List<Entry> entries) {
        this.entries = entries;
        this.fixed = fixed;
        numericKeys = keys.stream()
                .filter(key -> entries.stream().anyMatch(entry -> !Double.isNaN(inSi(entry, key))))
                .toList();
        entries.forEach(
                entry -> entry.trial.headlines().forEach(headline -> kinds.putIfAbsent(headline.name(), headline)));
    }

    /** NaN if the value is no number. */
    static double inSi(Entry entry, String key) {
        CaseNode value = entry.variant.changes().get(key);
        return value == null || value.kind() != CaseNode.Kind.VALUE
                ? Double.NaN
                : Units.value(value.text()).orElse(Double.NaN);
    }

    private String column(String headline) {
        return fixed.contains(headline) || fixed.contains(headline + ERROR) ? "headline_" + headline : headline;
    }

    List<String> names() {
        return Stream.of(
                        fixed.stream(),
                        numericKeys.stream().map(key -> key + SI),
                        kinds.keySet().stream().map(this::column).flatMap(name -> Stream.of(name, name + ERROR)))
                .flatMap(Function.identity())
                .toList();
    }

    /** Adds an entry's varied values and headlines to its row, and drops the cells that say nothing. */
    Map<String, Object> completed(Entry entry, Map<String, Object> row) {
        entry.variant.changes().forEach((key, value) -> {
            if (fixed.contains(key)) {
                row.put(key, Factor.text(value));
            }
        });
        numericKeys.forEach(key -> row.put(key + SI, inSi(entry, key)));
        for (Headline headline : entry.trial.headlines()) {
            row.put(column(headline.name()), headline.value());
            row.put(column(headline.name()) + ERROR, headline.error());
        }
        row.values().removeIf(cell -> cell.equals("") || (cell instanceof Double number && !Double.isFinite(number)));
        return row;
    }

    /** The results of the physics that differ among the entries by more than round-off, starting with those that differ the most. */
    List<Headline> varying() {
        return kinds.values().stream()
                .filter(kind -> !kind.bookkeeping() && !kind.name().startsWith("initial_") && spread(kind) > 1e-7)
                .sorted(Comparator.comparingDouble(kind -> -spread(kind)))
                .toList();
    }

    /** The first few of those, in the order of a run's summary. */
    List<Headline> telling() {
        return kinds.values().stream()
                .filter(varying().stream().limit(MOST_SHOWN).toList()::contains)
                .toList();
    }

    private double spread(Headline kind) {
        DoubleSummaryStatistics values = entries.stream()
                .mapToDouble(entry -> entry.trial.headline(kind).value())
                .filter(Double::isFinite)
                .summaryStatistics();
        return (values.getMax() - values.getMin()) / Math.max(Math.abs(values.getMax()), Math.abs(values.getMin()));
    }

    /** For each entry, its headlines of these kinds. */
    List<List<Headline>> of(List<Headline> shown) {
        return entries.stream()
                .map(entry -> shown.stream().map(entry.trial::headline).toList())
                .toList();
    }
}

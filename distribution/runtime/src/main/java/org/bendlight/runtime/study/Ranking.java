package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.runtime.casefile.CaseFile;

/**
 * How the trials of an optimisation compare.
 *
 * @param objective the headline that counts, with the first trial's value
 * @param sign 1 to minimise it, and −1 to maximise it
 */
record Ranking(Headline objective, double sign, List<Goal.Limit> limits) {
    /** The search aims this share inside each range, so that it ends within it. */
    static final double MARGIN = 2e-3;

    /** The objective and each miss, scaled for the search. */
    double[] values(Trial trial) {
        double scale = Math.abs(objective.value()) > 0 ? Math.abs(objective.value()) : 1;
        return DoubleStream.concat(
                        DoubleStream.of(sign * trial.headline(objective).value() / scale),
                        limits.stream().flatMapToDouble(limit -> limit.misses(trial, MARGIN)))
                .toArray();
    }

    /** Zero for a trial that keeps all ranges, and NaN for one without results. */
    double miss(Trial trial) {
        return Double.isNaN(trial.headline(objective).value())
                ? Double.NaN
                : limits.stream()
                        .flatMapToDouble(limit -> limit.misses(trial, 0))
                        .reduce(0, Math::max);
    }

    /** The best of those that keep all ranges, or else the one that comes nearest. */
    Entry best(Collection<Entry> entries) {
        return Collections.min(
                entries,
                Comparator.<Entry>comparingDouble(entry -> miss(entry.trial))
                        .thenComparingDouble(
                                entry -> sign * entry.trial.headline(objective).value()));
    }

    /** The trials so far, for the writers. */
    StudyResults findings(CaseFile base, List<String> keys, List<Entry> entries, List<Notice> notices) {
        HeadlineColumns columns = new HeadlineColumns(
                keys,
                Stream.of(
                                Stream.of("trial"),
                                keys.stream(),
                                Stream.of("status", "in_ranges", "best", "seconds", "reason", "variant"))
                        .flatMap(Function.identity())
                        .toList(),
                entries);
        Entry best = best(entries);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Entry entry : entries) {
            rows.add(columns.completed(
                    entry,
                    new HashMap<>(Map.of(
                            "trial", String.valueOf(rows.size() + 1),
                            "status", entry.trial.status().word(),
                            "in_ranges", String.valueOf(miss(entry.trial) == 0),
                            "best", String.valueOf(entry.equals(best)),
                            "seconds", entry.trial.seconds(),
                            "reason", entry.trial.reason(),
                            "variant", entry.variant.name()))));
        }
        List<Headline> kinds = kinds();
        List<Figure> figures = new ArrayList<>();
        kinds.forEach(kind -> figures.add(history(
                entries,
                kind.name(),
                kind.label(),
                kind.unit(),
                entry -> entry.trial.headline(kind).value())));
        for (String key : keys) {
            KeyAxis axis =
                    KeyAxis.of(Objects.requireNonNull(best.variant.values().get(key)));
            figures.add(
                    history(entries, key, key, axis.unit(), entry -> HeadlineColumns.inSi(entry, key) / axis.size()));
        }
        List<String> method = new ArrayList<>(List.of(
                (miss(best.trial) == 0 ? "The best" : "The nearest to the ranges") + " is trial "
                        + (entries.indexOf(best) + 1) + ": " + best.variant.name() + ". Its case is best.yaml.",
                "The search " + (sign > 0 ? "minimises " : "maximises ") + objective.name()
                        + ". It is local, so another start may find a better place."));
        limits.forEach(limit -> method.add("It keeps " + limit.text() + "."));
        return new StudyResults(
                "trials",
                base,
                method,
                notices,
                new StudyResults.Rows(columns.names(), rows, columns.of(kinds)),
                figures,
                List.of(),
                best.trial.headlines());
    }

    /** The headlines that the search looks at. */
    List<Headline> kinds() {
        return Stream.concat(Stream.of(objective), limits.stream().map(Goal.Limit::kind))
                .distinct()
                .toList();
    }

    private static Figure history(
            List<Entry> entries, String name, String label, String unit, ToDoubleFunction<Entry> value) {
        return new Figure(
                "trials-" + name,
                "The " + label + " of each trial (trials.csv).",
                new Figure.Axis("trial", "", false),
                new Figure.Axis(label, unit, false),
                List.of(new Figure.Curve(
                        "",
                        IntStream.rangeClosed(1, entries.size())
                                .asDoubleStream()
                                .toArray(),
                        entries.stream().mapToDouble(value).toArray(),
                        new double[entries.size()])));
    }
}

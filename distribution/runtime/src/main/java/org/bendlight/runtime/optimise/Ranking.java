package org.bendlight.runtime.optimise;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.variant.HeadlineColumns;
import org.bendlight.runtime.variant.KeyAxis;
import org.bendlight.runtime.variant.StudyResults;
import org.bendlight.runtime.variant.Trial;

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
    Trial best(Collection<Trial> trials) {
        return Collections.min(
                trials,
                Comparator.<Trial>comparingDouble(trial -> miss(trial))
                        .thenComparingDouble(
                                trial -> sign * trial.headline(objective).value()));
    }

    /** The trials so far, for the writers. */
    StudyResults findings(CaseFile base, List<String> keys, List<Trial> trials, List<Notice> notices) {
        List<String> fixed =
                new ArrayList<>(List.of("trial", "status", "in_ranges", "best", "seconds", "reason", "variant"));
        fixed.addAll(1, keys);
        HeadlineColumns columns = new HeadlineColumns(keys, fixed, trials);
        Trial best = best(trials);
        IntFunction<Map<String, Object>> cells = n -> Map.of(
                "trial", String.valueOf(n + 1),
                "in_ranges", String.valueOf(miss(trials.get(n)) == 0),
                "best", String.valueOf(trials.get(n).equals(best)),
                "reason", trials.get(n).reason());
        List<Headline> kinds = kinds();
        List<Figure> figures = new ArrayList<>();
        kinds.forEach(kind -> figures.add(history(
                trials,
                kind.name(),
                kind.label(),
                kind.unit(),
                trial -> trial.headline(kind).value())));
        for (String key : keys) {
            KeyAxis axis =
                    KeyAxis.of(Objects.requireNonNull(best.variant().values().get(key)));
            figures.add(
                    history(trials, key, key, axis.unit(), trial -> HeadlineColumns.inSi(trial, key) / axis.size()));
        }
        List<String> method = new ArrayList<>(List.of(
                (miss(best) == 0 ? "The best" : "The nearest to the ranges") + " is trial " + (trials.indexOf(best) + 1)
                        + ": " + best.variant().name() + ". Its case is best.yaml.",
                "The search " + (sign > 0 ? "minimises " : "maximises ") + objective.name()
                        + ". It is local, so another start may find a better place."));
        limits.forEach(limit -> method.add("It keeps " + limit.text() + "."));
        return new StudyResults(
                "trials", base, method, notices, columns.table(cells, kinds), figures, List.of(), best.headlines());
    }

    /** The headlines that the search looks at. */
    List<Headline> kinds() {
        return Stream.concat(Stream.of(objective), limits.stream().map(Goal.Limit::kind))
                .distinct()
                .toList();
    }

    private static Figure history(
            List<Trial> trials, String name, String label, String unit, ToDoubleFunction<Trial> value) {
        return new Figure(
                "trials-" + name,
                "The " + label + " of each trial (trials.csv).",
                new Figure.Axis("trial", "", false),
                new Figure.Axis(label, unit, false),
                List.of(new Figure.Curve(
                        "",
                        IntStream.rangeClosed(1, trials.size()).asDoubleStream().toArray(),
                        trials.stream().mapToDouble(value).toArray(),
                        new double[trials.size()])));
    }
}

package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.variant.Factor;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Variants that differ only in one resolution, from coarse to fine.
 *
 * @param keys the resolution keys in which they differ
 */
record Series(String label, List<String> keys, List<StudyEntry> members) {
    /** Noise falls at the order ½. Below this, an extrapolation would magnify mere scatter. */
    private static final double LOWEST_ORDER = 0.3;

    private static final double HIGHEST_ORDER = 40;

    /** Those of one factor. */
    static List<Series> of(List<Factor> factors, int index, List<StudyEntry> entries) {
        Factor factor = factors.get(index);
        Map<List<Object>, List<StudyEntry>> groups = new LinkedHashMap<>();
        for (StudyEntry entry : entries) {
            List<Object> others = new ArrayList<>(entry.variant.picks());
            if (!others.isEmpty() && entry.table.isPresent()) {
                others.set(
                        index,
                        factor.choices().get(entry.variant.picks().get(index)).words());
                groups.computeIfAbsent(others, key -> new ArrayList<>()).add(entry);
            }
        }
        // A factor that also varies a word, such as a type, has one series for each.
        boolean split =
                factor.choices().stream().map(Factor.Choice::words).distinct().count() > 1;
        List<Series> found = new ArrayList<>();
        for (List<StudyEntry> group : groups.values()) {
            List<String> keys = StudyEntry.differing(group).stream()
                    .filter(path -> factor.keys().stream().anyMatch(key -> Factor.within(path, key)))
                    .toList();
            Set<Double> spacings =
                    group.stream().map(entry -> entry.spacing(keys)).collect(Collectors.toSet());
            if (!keys.isEmpty() && spacings.size() == group.size()) {
                String label = Factor.describe(factors, group.get(0).variant.picks(), f -> f != index || split);
                group.sort(Comparator.comparingDouble(entry -> -entry.spacing(keys)));
                found.add(new Series(label, keys, group));
            }
        }
        return found;
    }

    /**
     * Gives each member from the third on the order that it shows with the two before it, and Richardson's extrapolation.
     * Against an independent reference the order comes from the errors instead, and from the second member on.
     */
    void converge(TableMetric metric, boolean independent, boolean headline) {
        for (int i = 1; i < members.size(); i++) {
            StudyEntry fine = members.get(i);
            StudyEntry middle = members.get(i - 1);
            double ratio = middle.spacing(keys) / fine.spacing(keys);
            if (i >= 2) {
                StudyEntry coarse = members.get(i - 2);
                fine.order = order(
                        coarse.spacing(keys) / middle.spacing(keys),
                        ratio,
                        step(metric, coarse, middle) / step(metric, middle, fine));
                double weight = 1 / (Math.pow(ratio, fine.order) - 1);
                fine.extrapolated = headline
                        ? fine.value + weight * (fine.value - middle.value)
                        : metric.peak(extrapolate(metric, middle, fine, weight));
            }
            if (independent) {
                fine.order = Math.log(middle.plottedError() / fine.plottedError()) / Math.log(ratio);
            }
        }
    }

    private static double step(TableMetric metric, StudyEntry from, StudyEntry to) {
        return metric.between(from.table.orElseThrow(), to.table.orElseThrow())
                .map(TableMetric.Distance::largest)
                .orElse(Double.NaN);
    }

    private static Table extrapolate(TableMetric metric, StudyEntry middle, StudyEntry fine, double weight) {
        Table rows = fine.table.orElseThrow();
        Table before = metric.sample(middle.table.orElseThrow(), rows);
        return metric.with(
                rows,
                name -> IntStream.range(0, rows.rows())
                        .mapToDouble(i -> (1 + weight) * rows.column(name).values()[i]
                                - weight * before.column(name).values()[i])
                        .toArray());
    }

    /** The p for which errors C·hᵖ make the first change {@code gain} times the second; NaN if the series does not converge. */
    static double order(double firstRatio, double secondRatio, double gain) {
        DoubleUnaryOperator expected = p -> (Math.pow(firstRatio, p) - 1) / (1 - Math.pow(secondRatio, -p));
        return gain > expected.applyAsDouble(LOWEST_ORDER) && gain < expected.applyAsDouble(HIGHEST_ORDER)
                ? new BrentSolver(1e-10)
                        .solve(1000, p -> Math.log(expected.applyAsDouble(p) / gain), LOWEST_ORDER, HIGHEST_ORDER)
                : Double.NaN;
    }
}

package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.resources.Cost;
import org.bendlight.runtime.settings.Fineness;

/** The figures of a study: the results on top of each other, and the error against resolution and against cost. */
record StudyFigures(Comparison comparison, StudyReference reference, List<StudyEntry> entries) {
    private static final int MOST_STATIONS = 5;

    List<Figure> all() {
        List<Figure> figures = new ArrayList<>();
        if (entries.stream().anyMatch(entry -> entry.plottedError() > 0)) {
            if (!comparison.series.isEmpty()) {
                figures.add(errorByResolution());
            }
            figures.add(errorByTime("error-by-cost", "time", Cost::seconds));
            if (entries.stream().anyMatch(entry -> entry.trial.cost().cpuSeconds() > 0)) {
                figures.add(errorByTime("error-by-cpu-time", "processor time", Cost::cpuSeconds));
            }
        }
        figures.addAll(overlays(comparison.first, comparison.metric));
        entries.stream()
                .flatMap(entry -> entry.trial.tables().stream())
                .filter(table -> !table.plots().isEmpty())
                .collect(Collectors.toMap(Table::name, table -> table, (first, second) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .filter(table -> !table.name().equals(comparison.metric.table()))
                .forEach(table -> figures.addAll(overlays(table, TableMetric.of(table, Optional.empty()))));
        return figures;
    }

    private Figure.Axis errorAxis() {
        boolean relative = entries.stream()
                .flatMap(entry -> entry.distance.stream())
                .anyMatch(found -> !Double.isNaN(found.relative()));
        return new Figure.Axis(relative ? "relative error" : "error", "", true);
    }

    private Figure errorByResolution() {
        Series first = comparison.series.get(0);
        String key = first.keys().get(0);
        Fineness sample =
                Objects.requireNonNull(first.members().get(0).resolution.get(key));
        ToDoubleFunction<StudyEntry> x = entry -> Optional.ofNullable(entry.resolution.get(key))
                .map(Fineness::value)
                .orElse(Double.NaN);
        return new Figure(
                "error-by-resolution",
                "The error against the resolution.",
                new Figure.Axis(key, sample.dimension().baseUnit(), true),
                errorAxis(),
                comparison.series.stream()
                        .map(series -> errors(series.label(), series.members(), x))
                        .toList());
    }

    /** A curve for each series, and a point for each other variant. */
    private Figure errorByTime(String name, String label, ToDoubleFunction<Cost> time) {
        ToDoubleFunction<StudyEntry> x = entry -> time.applyAsDouble(entry.trial.cost());
        Stream<Figure.Curve> curves =
                comparison.series.stream().map(series -> errors(series.label(), series.members(), x));
        Stream<Figure.Curve> points = entries.stream()
                .filter(entry -> entry.plottedError() > 0)
                .filter(entry -> comparison.series.stream()
                        .noneMatch(series -> series.members().contains(entry)))
                .map(entry -> errors(entry.variant.name(), List.of(entry), x));
        return new Figure(
                name,
                "The error against the " + label + " in a warm JVM. Lower left is better.",
                new Figure.Axis(label, "s", true),
                errorAxis(),
                Stream.concat(curves, points).toList());
    }

    private static Figure.Curve errors(String label, List<StudyEntry> members, ToDoubleFunction<StudyEntry> x) {
        return new Figure.Curve(
                label,
                members.stream().mapToDouble(x).toArray(),
                members.stream().mapToDouble(StudyEntry::plottedError).toArray(),
                new double[members.size()]);
    }

    /** One figure for each compared column, at a few stations. */
    private List<Figure> overlays(Table sample, TableMetric metric) {
        Map<String, Table> tables = new LinkedHashMap<>();
        entries.forEach(
                entry -> entry.trial.table(sample.name()).ifPresent(table -> tables.put(entry.variant.name(), table)));
        if (metric.equals(comparison.metric)) {
            reference.file().ifPresent(given -> tables.put(given.name(), given));
        }
        tables.values().removeIf(table -> !metric.missingIn(table).isEmpty());
        List<List<Double>> stations = IntStream.range(0, sample.rows())
                .mapToObj(i -> metric.station(sample, i))
                .distinct()
                .toList();
        Figure.Axis x =
                metric.along().map(name -> axis(sample.column(name))).orElse(new Figure.Axis("number", "", false));
        int count = stations.size() <= MOST_STATIONS ? stations.size() : 3;
        List<Figure> figures = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            List<Double> station = stations.get(count == stations.size() ? n : (n + 1) * (stations.size() - 1) / 4);
            String where = IntStream.range(0, station.size())
                    .mapToObj(i -> {
                        Column column = sample.column(metric.stations().get(i));
                        return (" at " + column.label() + " = " + Dimension.NONE.format(station.get(i)) + " "
                                        + column.unit())
                                .stripTrailing();
                    })
                    .collect(Collectors.joining());
            for (String name : metric.columns()) {
                Column column = sample.column(name);
                List<Figure.Curve> curves = new ArrayList<>();
                tables.forEach((label, table) -> curves.add(curve(label, table, metric, name, station)));
                String stem = sample.name() + "-" + name + (count > 1 ? "-" + (n + 1) : "");
                String caption = "Each variant's " + column.label() + where + " (" + sample.name() + ".csv).";
                figures.add(new Figure(stem, caption, x, axis(column), curves));
            }
        }
        return figures;
    }

    private static Figure.Axis axis(Column column) {
        return new Figure.Axis(column.label(), column.unit(), false);
    }

    private static Figure.Curve curve(
            String label, Table table, TableMetric metric, String name, List<Double> station) {
        int[] rows = metric.rowsNear(table, station);
        Function<String, double[]> part = column -> Arrays.stream(rows)
                .mapToDouble(i -> table.column(column).values()[i])
                .toArray();
        double[] x = metric.along()
                .map(part)
                .orElse(Arrays.stream(rows).mapToDouble(i -> i + 1).toArray());
        Optional<String> error = metric.error().filter(TableMetric.names(table)::contains);
        return new Figure.Curve(label, x, part.apply(name), error.map(part).orElse(new double[rows.length]));
    }
}

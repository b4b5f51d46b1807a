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
import org.bendlight.runtime.settings.Fineness;

/** The figures of a study: the results on top of each other, and the error against resolution and against cost. */
record StudyFigures(Comparison comparison, StudyReference studyReference, List<Entry> entries) {
    private static final int MOST_STATIONS = 5;

    List<Figure> all() {
        List<Figure> figures = new ArrayList<>();
        Figure.Axis error = new Figure.Axis(
                entries.stream()
                                .flatMap(entry -> entry.distance.stream())
                                .anyMatch(found -> !Double.isNaN(found.relative()))
                        ? "relative error"
                        : "error",
                "",
                true);
        List<Entry> judged =
                entries.stream().filter(entry -> entry.plottedError() > 0).toList();
        if (!judged.isEmpty()) {
            List<Series> series = comparison.series;
            if (!series.isEmpty()) {
                String key = series.get(0).keys().get(0);
                Fineness sample = Objects.requireNonNull(
                        series.get(0).members().get(0).resolution.get(key));
                figures.add(new Figure(
                        "error-by-resolution",
                        "The error against the resolution.",
                        new Figure.Axis(key, sample.dimension().baseUnit(), true),
                        error,
                        series.stream()
                                .map(found -> errors(
                                        found.label(),
                                        found.members(),
                                        entry -> Optional.ofNullable(entry.resolution.get(key))
                                                .map(Fineness::value)
                                                .orElse(Double.NaN)))
                                .toList()));
            }
            figures.add(new Figure(
                    "error-by-cost",
                    "The error against the time in a warm JVM. Lower left is better.",
                    new Figure.Axis("time", "s", true),
                    error,
                    Stream.concat(
                                    series.stream()
                                            .map(found -> errors(
                                                    found.label(), found.members(), entry -> entry.trial.seconds())),
                                    judged.stream()
                                            .filter(entry -> series.stream()
                                                    .noneMatch(found ->
                                                            found.members().contains(entry)))
                                            .map(entry -> errors(
                                                    entry.variant.name(),
                                                    List.of(entry),
                                                    only -> only.trial.seconds())))
                            .toList()));
        }
        figures.addAll(overlays(comparison.first, comparison.measure));
        entries.stream()
                .flatMap(entry -> entry.trial.tables().stream())
                .filter(table -> !table.plots().isEmpty())
                .collect(Collectors.toMap(Table::name, table -> table, (first, second) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .filter(table -> !table.name().equals(comparison.measure.table()))
                .forEach(table -> figures.addAll(overlays(table, Measure.of(table, Optional.empty()))));
        return figures;
    }

    private static Figure.Curve errors(String label, List<Entry> members, ToDoubleFunction<Entry> x) {
        return new Figure.Curve(
                label,
                members.stream().mapToDouble(x).toArray(),
                members.stream().mapToDouble(Entry::plottedError).toArray(),
                new double[members.size()]);
    }

    /** One figure for each compared column, at a few stations. */
    private List<Figure> overlays(Table sample, Measure measure) {
        Map<String, Table> tables = new LinkedHashMap<>();
        entries.forEach(
                entry -> entry.trial.table(sample.name()).ifPresent(table -> tables.put(entry.variant.name(), table)));
        if (studyReference instanceof StudyReference.Given given && measure.equals(comparison.measure)) {
            tables.put(given.table().name(), given.table());
        }
        tables.values().removeIf(table -> !measure.missingIn(table).isEmpty());
        List<List<Double>> stations = IntStream.range(0, sample.rows())
                .mapToObj(i -> measure.station(sample, i))
                .distinct()
                .toList();
        int count = stations.size() <= MOST_STATIONS ? stations.size() : 3;
        List<Figure> figures = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            List<Double> station = stations.get(count == stations.size() ? n : (n + 1) * (stations.size() - 1) / 4);
            String where = IntStream.range(0, station.size())
                    .mapToObj(i -> {
                        Column column = sample.column(measure.stations().get(i));
                        return (" at " + column.label() + " = " + Dimension.NONE.format(station.get(i)) + " "
                                        + column.unit())
                                .stripTrailing();
                    })
                    .collect(Collectors.joining());
            for (String name : measure.columns()) {
                Column column = sample.column(name);
                figures.add(new Figure(
                        sample.name() + "-" + name + (count > 1 ? "-" + (n + 1) : ""),
                        "Each variant's " + column.label() + where + " (" + sample.name() + ".csv).",
                        measure.along()
                                .map(sample::column)
                                .map(StudyFigures::axis)
                                .orElse(new Figure.Axis("number", "", false)),
                        axis(column),
                        tables.entrySet().stream()
                                .map(table -> curve(table.getKey(), table.getValue(), measure, name, station))
                                .toList()));
            }
        }
        return figures;
    }

    private static Figure.Axis axis(Column column) {
        return new Figure.Axis(column.label(), column.unit(), false);
    }

    private static Figure.Curve curve(String label, Table table, Measure measure, String name, List<Double> station) {
        int[] rows = measure.rowsNear(table, station);
        Function<String, double[]> part = column -> Arrays.stream(rows)
                .mapToDouble(i -> table.column(column).values()[i])
                .toArray();
        return new Figure.Curve(
                label,
                measure.along()
                        .map(part)
                        .orElse(Arrays.stream(rows).mapToDouble(i -> i + 1).toArray()),
                part.apply(name),
                measure.error().filter(Measure.names(table)::contains).map(part).orElse(new double[rows.length]));
    }
}

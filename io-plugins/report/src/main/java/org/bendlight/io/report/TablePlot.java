package org.bendlight.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;

/** The figure that a table asks for. */
final class TablePlot {
    private static final int MOST_MEMBERS = 6;

    private TablePlot() {}

    static Figure of(Table table, Table.Plot plot) {
        Column x = table.column(plot.x());
        List<Column> columns = plot.y().stream().map(table::column).toList();
        Optional<Column> error = plot.error().map(table::column).filter(column -> column.peak() > 0);
        String band = error.map(column -> Markup.format(
                        " The band is the error estimate, at most %.2g %s.",
                        column.peak(), Markup.typeset(column.unit())))
                .orElse("");
        List<Column> curves = plot.family()
                .map(name -> members(columns.get(0), table.column(name)))
                .orElse(columns);
        return new Figure(
                table.name() + (table.plots().size() > 1 ? "-" + columns.get(0).name() : ""),
                plot.title() + " (" + table.name() + ".csv)." + band,
                new Figure.Axis(x.label(), x.unit(), false),
                new Figure.Axis(sharedWord(columns), columns.get(0).unit(), false),
                curves.stream()
                        .map(curve -> new Figure.Curve(
                                curves.size() > 1 || plot.family().isPresent() ? curve.label() : "",
                                x.values(),
                                curve.values(),
                                error.map(Column::values).orElse(new double[table.rows()])))
                        .toList());
    }

    /** One curve for each value of {@code family}, or for a few of them, evenly spread. */
    private static List<Column> members(Column column, Column family) {
        double[] values = Arrays.stream(family.values()).distinct().toArray();
        int count = Math.min(values.length, MOST_MEMBERS);
        return IntStream.range(0, count)
                .mapToDouble(i -> values[i * (values.length - 1) / Math.max(1, count - 1)])
                .mapToObj(value -> new Column(
                        column.name(),
                        family.label() + " = " + Dimension.NONE.format(value) + " " + family.unit(),
                        column.unit(),
                        IntStream.range(0, family.values().length)
                                .mapToDouble(i -> family.values()[i] == value ? column.values()[i] : Double.NaN)
                                .toArray()))
                .toList();
    }

    /** The words that all the labels have, such as Z from Re Z and Im Z. */
    private static String sharedWord(List<Column> curves) {
        return Pattern.compile(" ")
                .splitAsStream(curves.get(0).label())
                .filter(word ->
                        curves.stream().allMatch(curve -> (" " + curve.label() + " ").contains(" " + word + " ")))
                .collect(Collectors.joining(" "));
    }
}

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
    private static final double BUNCH_HEIGHT = 0.6;

    private TablePlot() {}

    /** Draws a plot, unless it would show nothing: one point, or only lines that are level. */
    static void draw(Table table, Table.Plot plot, ElementStrip elements, Page page) {
        Column x = table.column(plot.x());
        List<Column> columns = plot.y().stream()
                .map(table::column)
                .filter(column -> column.peak() > 0)
                .toList();
        if (AxisScale.isLevel(x.values()) || columns.stream().allMatch(column -> AxisScale.isLevel(column.values()))) {
            return;
        }
        Optional<Column> error = plot.error().map(table::column).filter(column -> column.peak() > 0);
        Optional<Column> family = plot.family().map(table::column);
        List<Column> curves =
                family.map(found -> members(columns.get(0), found)).orElse(columns);
        Optional<Column> bunch = bunch(table, plot)
                .map(column -> family.map(found -> last(members(column, found), column))
                        .orElse(column));
        boolean strip = x.name().equals("s_m") && !elements.all().isEmpty();
        double peak = columns.stream().mapToDouble(Column::peak).max().orElseThrow();
        String unit = columns.get(0).unit();
        String caption = plot.title() + " (" + table.name() + ".csv)."
                + (peak > plot.ceiling()
                        ? " It leaves the frame, and peaks at " + Markup.quantity(peak, unit) + "."
                        : "")
                + error.map(column -> " The band is the error estimate, at most " + Markup.quantity(column.peak(), unit)
                                + ".")
                        .orElse("")
                + bunch.map(column -> " Grey is the bunch's " + column.label() + ".")
                        .orElse("")
                + (strip ? elements.key() : "");
        Figure figure = new Figure(
                table.name() + (table.plots().size() > 1 ? "-" + columns.get(0).name() : ""),
                caption,
                new Figure.Axis(x.label(), x.unit(), false),
                new Figure.Axis(sharedWord(columns), unit, false),
                curves.stream()
                        .map(curve -> new Figure.Curve(
                                curves.size() > 1 || family.isPresent() ? curve.label() : "",
                                x.values(),
                                curve.values(),
                                error.map(Column::values).orElse(new double[table.rows()])))
                        .map(curve -> x.name().equals("frequency_hz") ? stems(curve) : curve)
                        .toList());
        page.figure(
                figure.name(),
                LinePlot.svg(
                        figure,
                        peak > plot.ceiling() ? plot.ceiling() : Double.POSITIVE_INFINITY,
                        area -> (strip ? elements.strip(area) : "")
                                + bunch.map(column -> area.shade(x.values(), column, BUNCH_HEIGHT))
                                        .orElse(""),
                        strip && (curves.size() > 1 || family.isPresent()) ? ElementStrip.HEIGHT : 0),
                caption);
    }

    /** The lines of a spectrum stand on zero, with nothing between them. */
    private static Figure.Curve stems(Figure.Curve lines) {
        int count = 3 * lines.x().length;
        return new Figure.Curve(
                lines.label(),
                IntStream.range(0, count).mapToDouble(i -> lines.x()[i / 3]).toArray(),
                IntStream.range(0, count)
                        .mapToDouble(i -> i % 3 == 1 ? lines.y()[i / 3] : 0)
                        .toArray(),
                new double[count]);
    }

    /** The column that shows the bunch behind a plot along it. */
    private static Optional<Column> bunch(Table table, Table.Plot plot) {
        return table.columns().stream()
                .filter(column -> column.name().matches("line_density_per_m|current_a"))
                .filter(column -> plot.x().equals("z_m") && !plot.y().contains(column.name()) && column.peak() > 0)
                .findFirst();
    }

    private static Column last(List<Column> members, Column whole) {
        Column last = members.get(members.size() - 1);
        boolean varies = members.stream().anyMatch(member -> member.peak() != last.peak());
        return new Column(
                whole.name(), whole.label() + (varies ? " at " + last.label() : ""), whole.unit(), last.values());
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

    /** The words that all the labels have, such as Z from Re Z and Im Z, as they fit along an axis. */
    private static String sharedWord(List<Column> curves) {
        return Pattern.compile(" ")
                .splitAsStream(curves.get(0).label())
                .filter(word ->
                        curves.stream().allMatch(curve -> (" " + curve.label() + " ").contains(" " + word + " ")))
                .collect(Collectors.joining(" "))
                .replaceFirst(" in$", "")
                .replaceFirst("^rms$", "rms size")
                .replaceFirst("^normalised (?=.*,)", "");
    }
}

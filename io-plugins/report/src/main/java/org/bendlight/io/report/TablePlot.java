package org.bendlight.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bendlight.api.result.ColourMap;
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
        if (plot.coloured()) {
            map(table, plot, elements, page);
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
        boolean labelled = curves.size() > 1 || family.isPresent();
        double[] errors = error.map(Column::values).orElse(new double[table.rows()]);
        Figure figure = new Figure(
                table.name() + (table.plots().size() > 1 ? "-" + columns.get(0).name() : ""),
                caption,
                axis(x),
                new Figure.Axis(sharedWord(columns), unit, false),
                curves.stream()
                        .map(y -> curve(labelled ? y.label() : "", x, y.values(), errors))
                        .toList());
        Function<PlotArea, String> background = area -> (strip ? elements.strip(area) : "")
                + bunch.map(column -> area.shade(x.values(), column, BUNCH_HEIGHT))
                        .orElse("");
        double ceiling = peak > plot.ceiling() ? plot.ceiling() : Double.POSITIVE_INFINITY;
        double room = strip && labelled ? ElementStrip.HEIGHT : 0;
        page.figure(figure.name(), LinePlot.svg(figure, ceiling, background, room), caption);
    }

    private static Figure.Axis axis(Column column) {
        return new Figure.Axis(column.label(), column.unit(), column.name().endsWith("wavelength_m"));
    }

    private static void map(Table table, Table.Plot plot, ElementStrip elements, Page page) {
        Column x = table.column(plot.x());
        Column up = table.column(plot.family().orElseThrow());
        Column colour = table.column(plot.y().get(0));
        double[] ys = Arrays.stream(up.values()).distinct().sorted().toArray();
        double[] xs = Arrays.copyOf(x.values(), table.rows() / ys.length);
        double[] values = new double[table.rows()];
        for (int n = 0; n < values.length; n++) {
            values[Arrays.binarySearch(ys, up.values()[n]) * xs.length + n % xs.length] =
                    Math.max(1, colour.values()[n]);
        }
        boolean strip = x.name().equals("s_m");
        String caption = plot.title() + " (" + table.name() + ".csv). Values below 1 have the colour of 1."
                + (strip ? elements.key() : "");
        ColourMap map = new ColourMap(
                table.name(),
                caption,
                axis(x),
                axis(up),
                new Figure.Axis(colour.label(), colour.unit(), true),
                xs,
                ys,
                values);
        page.figure(map.name(), MapPlot.svg(map, area -> strip ? elements.strip(area) : ""), caption);
    }

    /** The lines of a spectrum stand on zero, with nothing between them. */
    private static Figure.Curve curve(String label, Column x, double[] y, double[] errors) {
        if (!x.name().equals("frequency_hz")) {
            return new Figure.Curve(label, x.values(), y, errors);
        }
        Figure.Curve stems =
                new Figure.Curve(label, new double[3 * y.length], new double[3 * y.length], new double[3 * y.length]);
        Arrays.setAll(stems.x(), i -> x.values()[i / 3]);
        Arrays.setAll(stems.y(), i -> i % 3 == 1 ? y[i / 3] : 0);
        return stems;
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
        List<Column> members = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            double value = values[n * (values.length - 1) / Math.max(1, count - 1)];
            double[] own = new double[column.values().length];
            Arrays.setAll(own, i -> family.values()[i] == value ? column.values()[i] : Double.NaN);
            String label = family.label() + " = " + Dimension.NONE.format(value) + " " + family.unit();
            members.add(new Column(column.name(), label, column.unit(), own));
        }
        return members;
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

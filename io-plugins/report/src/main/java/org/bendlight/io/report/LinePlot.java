package org.bendlight.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;

/** Draws columns of a table as curves with error bands. Plain SVG needs no fonts, which cluster nodes often lack. */
final class LinePlot {
    /** Colours that stay distinct with the common kinds of colour blindness. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    private static final int MAX_MARKERS = 40;
    private static final int MAX_POINTS = 4000;

    private LinePlot() {}

    static String svg(Table table, Table.Plot plot) {
        Column x = table.column(plot.x());
        List<Column> columns = plot.y().stream().map(table::column).toList();
        List<Column> curves = plot.family()
                .map(name -> members(columns.get(0), table.column(name)))
                .orElse(columns);
        double[] error = plot.error()
                .map(name -> Arrays.stream(table.column(name).values())
                        .map(value -> Double.isFinite(value) ? value : 0)
                        .toArray())
                .orElse(new double[table.rows()]);
        DoubleStream extremes = curves.stream()
                .flatMapToDouble(curve -> IntStream.range(0, table.rows())
                        .boxed()
                        .flatMapToDouble(
                                i -> DoubleStream.of(curve.values()[i] - error[i], curve.values()[i] + error[i])));
        Column first = columns.get(0);
        Frame frame = new Frame(
                Scale.around(x.label(), x.unit(), Arrays.stream(x.values()), 0),
                Scale.around(sharedWord(columns), first.unit(), extremes, 0.05),
                730,
                330);
        StringBuilder content = new StringBuilder();
        for (int c = 0; c < curves.size(); c++) {
            String colour = COLOURS.get(c % COLOURS.size());
            content.append(curve(frame, x.values(), curves.get(c).values(), error, colour));
            if (curves.size() > 1 || plot.family().isPresent()) {
                double left = Frame.LEFT + c * frame.width() / Math.max(4, curves.size());
                content.append(Markup.format(
                                "<path d=\"M%.1f 16h24\" stroke=\"%s\" stroke-width=\"3\"/>", left, colour))
                        .append(Frame.text(left + 30, 21, "start", curves.get(c).label()));
            }
        }
        return frame.svg(plot.title(), content);
    }

    /** One curve for each value of {@code family}, or for as many of them, evenly spread, as there are colours. */
    private static List<Column> members(Column column, Column family) {
        double[] values = Arrays.stream(family.values()).distinct().toArray();
        int count = Math.min(values.length, COLOURS.size());
        return IntStream.range(0, count)
                .mapToDouble(i -> values[i * (values.length - 1) / Math.max(1, count - 1)])
                .mapToObj(value -> new Column(
                        column.name(),
                        family.label() + "=" + Dimension.NONE.format(value) + " " + family.unit(),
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

    private static String curve(Frame frame, double[] x, double[] y, double[] error, String colour) {
        List<Integer> rows = thinned(
                y,
                IntStream.range(0, x.length)
                        .filter(i -> Double.isFinite(x[i]) && Double.isFinite(y[i]))
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> x[i]))
                        .toList());
        StringBuilder svg = new StringBuilder("<polygon fill=\"" + colour + "\" opacity=\"0.25\" points=\"");
        rows.forEach(i -> svg.append(frame.point(x[i], y[i] + error[i])));
        for (int n = rows.size() - 1; n >= 0; n--) {
            svg.append(frame.point(x[rows.get(n)], y[rows.get(n)] - error[rows.get(n)]));
        }
        svg.append("\"/>\n<polyline fill=\"none\" stroke=\"" + colour
                + "\" stroke-width=\"2\" stroke-linejoin=\"round\" points=\"");
        rows.forEach(i -> svg.append(frame.point(x[i], y[i])));
        svg.append("\"/>\n");
        if (rows.size() <= MAX_MARKERS) {
            rows.forEach(i -> svg.append(Markup.format(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"/>\n",
                    frame.left(x[i]), frame.top(y[i]), colour)));
        }
        return svg.toString();
    }

    /** Keeps the lowest and the highest point of each run of rows, so that no narrow resonance drops out. */
    private static List<Integer> thinned(double[] y, List<Integer> rows) {
        if (rows.size() <= MAX_POINTS) {
            return rows;
        }
        int run = 2 * rows.size() / MAX_POINTS + 1;
        Comparator<Integer> height = Comparator.comparingDouble(i -> y[i]);
        List<Integer> kept = new ArrayList<>();
        for (int from = 0; from < rows.size(); from += run) {
            List<Integer> part = rows.subList(from, Math.min(rows.size(), from + run));
            Set<Integer> extremes =
                    new HashSet<>(List.of(Collections.min(part, height), Collections.max(part, height)));
            part.stream().filter(extremes::contains).forEach(kept::add);
        }
        return kept;
    }
}

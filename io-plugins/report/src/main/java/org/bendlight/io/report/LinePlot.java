package org.bendlight.io.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.result.Figure;

/** Draws curves with error bands. Plain SVG needs no fonts, which cluster nodes often lack. */
final class LinePlot {

    private static final double WIDTH = 730;
    private static final double HEIGHT = 280;
    private static final int MAX_MARKERS = 40;
    private static final int MAX_POINTS = 4000;

    private LinePlot() {}

    static String svg(Figure figure) {
        return svg(figure, Double.POSITIVE_INFINITY, area -> "", 0);
    }

    /** With values above a ceiling cut off, and a background that may take some room above the frame. */
    static String svg(Figure figure, double ceiling, Function<PlotArea, String> background, double room) {
        Legend legend = new Legend(figure.curves(), WIDTH);
        DoubleStream places = figure.curves().stream()
                .flatMapToDouble(curve -> drawn(figure, curve).mapToDouble(i -> curve.x()[i]));
        DoubleStream extremes = figure.curves().stream()
                .flatMapToDouble(curve -> drawn(figure, curve)
                        .boxed()
                        .flatMapToDouble(
                                i -> DoubleStream.of(curve.y()[i] - error(curve, i), curve.y()[i] + error(curve, i))));
        PlotArea area = new PlotArea(
                AxisScale.of(figure.x(), places, figure.x().logarithmic() ? 0.05 : 0),
                AxisScale.of(figure.y(), extremes.map(value -> Math.min(value, ceiling)), 0.05),
                WIDTH,
                HEIGHT);
        String curves = IntStream.range(0, figure.curves().size())
                .mapToObj(c -> curve(area, figure, c))
                .collect(Collectors.joining());
        return area.svg(
                figure.caption(),
                background.apply(area) + (Double.isFinite(ceiling) ? area.clipped(curves) : curves),
                legend,
                room);
    }

    private static IntStream drawn(Figure figure, Figure.Curve curve) {
        return IntStream.range(0, curve.x().length)
                .filter(i -> fits(figure.x(), curve.x()[i]) && fits(figure.y(), curve.y()[i] - error(curve, i)));
    }

    private static boolean fits(Figure.Axis axis, double value) {
        return Double.isFinite(value) && (value > 0 || !axis.logarithmic());
    }

    private static double error(Figure.Curve curve, int i) {
        return Double.isFinite(curve.error()[i]) ? curve.error()[i] : 0;
    }

    private static String curve(PlotArea area, Figure figure, int index) {
        Figure.Curve curve = figure.curves().get(index);
        double[] x = curve.x();
        double[] y = curve.y();
        double[] error =
                IntStream.range(0, x.length).mapToDouble(i -> error(curve, i)).toArray();
        List<Integer> rows = thinned(
                y,
                drawn(figure, curve)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> x[i]))
                        .toList());
        StringBuilder svg =
                new StringBuilder("<polygon fill=\"" + Legend.colour(index) + "\" opacity=\"0.25\" points=\"");
        rows.forEach(i -> svg.append(area.point(x[i], y[i] + error[i])));
        for (int n = rows.size() - 1; n >= 0; n--) {
            svg.append(area.point(x[rows.get(n)], y[rows.get(n)] - error[rows.get(n)]));
        }
        svg.append("\"/>\n<polyline fill=\"none\" " + Legend.stroke(index) + " stroke-linejoin=\"round\" points=\"");
        rows.forEach(i -> svg.append(area.point(x[i], y[i])));
        svg.append("\"/>\n");
        if (rows.size() <= MAX_MARKERS) {
            rows.forEach(i -> svg.append(Markup.format(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" %s/>\n",
                    area.left(x[i]), area.top(y[i]), Legend.marker(index))));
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

package org.bendlight.io.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.Figure;

/** Draws curves with error bands. Plain SVG needs no fonts, which cluster nodes often lack. */
final class LinePlot {

    private static final double WIDTH = 730;
    private static final double HEIGHT = 280;
    private static final int MAX_MARKERS = 40;
    private static final int MAX_POINTS = 4000;

    private record Point(double x, double y, double error) {}

    private LinePlot() {}

    static String svg(Figure figure) {
        return svg(figure, Double.POSITIVE_INFINITY, area -> "", 0);
    }

    /** With values above a ceiling cut off, and a background that may take some room above the frame. */
    static String svg(Figure figure, double ceiling, Function<PlotArea, String> background, double room) {
        List<List<Point>> curves =
                figure.curves().stream().map(curve -> points(figure, curve)).toList();
        DoubleStream places = curves.stream().flatMap(List::stream).mapToDouble(Point::x);
        DoubleStream extremes = curves.stream()
                .flatMap(List::stream)
                .flatMapToDouble(point -> DoubleStream.of(point.y - point.error, point.y + point.error));
        PlotArea area = new PlotArea(
                AxisScale.of(figure.x(), places, figure.x().logarithmic() ? 0.05 : 0),
                AxisScale.of(figure.y(), extremes.map(value -> Math.min(value, ceiling)), 0.05),
                WIDTH,
                HEIGHT);
        String drawn = IntStream.range(0, curves.size())
                .mapToObj(c -> curve(area, thinned(curves.get(c)), c))
                .collect(Collectors.joining());
        String content = background.apply(area) + (Double.isFinite(ceiling) ? area.clipped(drawn) : drawn);
        return area.svg(figure.caption(), content, figure.curves(), room);
    }

    /** Those that the axes can show, by rising x. */
    private static List<Point> points(Figure figure, Figure.Curve curve) {
        double[] errors = curve.error();
        return IntStream.range(0, curve.x().length)
                .mapToObj(i -> new Point(curve.x()[i], curve.y()[i], Double.isFinite(errors[i]) ? errors[i] : 0))
                .filter(point -> fits(figure.x(), point.x) && fits(figure.y(), point.y - point.error))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
    }

    private static boolean fits(Figure.Axis axis, double value) {
        return Double.isFinite(value) && (value > 0 || !axis.logarithmic());
    }

    private static String curve(PlotArea area, List<Point> points, int index) {
        Stream<String> band = Stream.concat(
                points.stream().map(point -> area.point(point.x, point.y + point.error)),
                Lists.reverse(points).stream().map(point -> area.point(point.x, point.y - point.error)));
        Stream<String> line = points.stream().map(point -> area.point(point.x, point.y));
        StringBuilder svg = new StringBuilder()
                .append(PlotArea.polygon(band, "fill=\"" + Legend.colour(index) + "\" opacity=\"0.25\""))
                .append(PlotArea.polyline(line, Legend.stroke(index) + " stroke-linejoin=\"round\""));
        if (points.size() <= MAX_MARKERS) {
            points.forEach(point -> svg.append(area.circle(point.x, point.y, 3.5, Legend.marker(index))));
        }
        return svg.toString();
    }

    /** Keeps the lowest and the highest point of each run, so that no narrow resonance drops out. */
    private static List<Point> thinned(List<Point> points) {
        if (points.size() <= MAX_POINTS) {
            return points;
        }
        Comparator<Point> height = Comparator.comparingDouble(Point::y);
        List<Point> kept = new ArrayList<>();
        for (List<Point> run : Lists.partition(points, 2 * points.size() / MAX_POINTS + 1)) {
            List<Point> extremes = List.of(Collections.min(run, height), Collections.max(run, height));
            run.stream().filter(extremes::contains).distinct().forEach(kept::add);
        }
        return kept;
    }
}

package org.bendlight.io.report;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Section;
import org.bendlight.api.model.Survey;
import org.bendlight.api.model.Wall;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Samples;

/** Draws the beamline and the chamber: from above, and across the beam. */
final class LayoutDrawing {
    private static final String ORBIT = "orbit";
    private static final String WALL = "wall";
    private static final int PIECES = 400;

    private LayoutDrawing() {}

    static void draw(Beamline beamline, Optional<Chamber> chamber, Page page) {
        Survey survey = new Survey(beamline);
        ElementStrip elements = new ElementStrip(beamline);
        double length = beamline.finiteLength();
        double overhang = length / 25;
        List<Snapshot.Line> lines = new ArrayList<>();
        if (length > 0) {
            lines.add(orbit(survey, -overhang, length + overhang, length));
        }
        chamber.ifPresent(walls -> lines.addAll(walls(walls, survey, length, overhang)));
        if (!lines.isEmpty()) {
            PlotArea area = area(lines, "z", "x", length == 0);
            String svg = area.svg("Layout", strokes(area, elements, survey, length) + paths(area, lines));
            String caption = "From above, with each axis at its own scale. The orbit is dashed." + elements.key()
                    + (beamline.isEndless() ? " The last drift goes on for ever." : "");
            page.figure("layout", svg, length == 0 ? "The chamber from above." : caption);
        }
        List<Snapshot.Line> section = chamber.map(LayoutDrawing::section).orElse(List.of());
        if (!section.isEmpty()) {
            PlotArea area = area(section, "x", "y", true);
            String svg = area.svg("Cross-section", paths(area, section) + area.circle(0, 0, 4, "fill=\"#d55e00\""));
            page.figure("chamber", svg, "The chamber across the beam, at s = 0.");
        }
    }

    private static PlotArea area(List<Snapshot.Line> lines, String first, String second, boolean toScale) {
        AxisScale x = AxisScale.around(
                first, "m", lines.stream().map(Snapshot.Line::z).flatMapToDouble(Arrays::stream), toScale ? 0.1 : 0);
        AxisScale y = AxisScale.around(
                second, "m", lines.stream().map(Snapshot.Line::x).flatMapToDouble(Arrays::stream), 0.1);
        double aspect = (y.high() - y.low()) / (x.high() - x.low());
        return toScale
                ? new PlotArea(
                        x, y, Math.max(150, Math.min(730, 200 / aspect)), Math.max(80, Math.min(200, 730 * aspect)))
                : new PlotArea(x, y, 730, 220);
    }

    private static List<Snapshot.Line> walls(Chamber chamber, Survey survey, double length, double overhang) {
        if (chamber.footprint().isPresent()) {
            return chamber.footprint().stream()
                    .map(shape -> shape.isRound()
                            ? ellipse(shape.length(), shape.width())
                            : rectangle(-shape.length() / 2, shape.length() / 2, shape.width()))
                    .toList();
        }
        Stream<Wall> walls = chamber.flat()
                .map(flat -> Stream.of(flat.lower(), flat.upper()))
                .orElseGet(() -> chamber.crossSection().stream()
                        .flatMap(section -> Stream.of(-1, 1)
                                .map(side -> Wall.through(List.of(new PlanePoint(0, side * section.reach(side, 0)))))));
        return length == 0
                ? List.of()
                : walls.map(wall -> along(survey, WALL, wall.trace(-overhang, length + overhang), length))
                        .toList();
    }

    /** Here a line's z holds x, and its x holds y. */
    private static List<Snapshot.Line> section(Chamber chamber) {
        if (chamber.crossSection().isPresent()) {
            List<Section.Point> points =
                    new ArrayList<>(chamber.crossSection().orElseThrow().trace());
            points.add(points.get(0));
            return List.of(line(WALL, points, Section.Point::x, Section.Point::y));
        }
        if (!chamber.hasSideWalls() && !chamber.isFreeSpace()) {
            double gap = chamber.height();
            return Stream.of(-0.5, 0.5)
                    .map(side -> new Snapshot.Line(
                            WALL, new double[] {-2 * gap, 2 * gap}, new double[] {side * gap, side * gap}))
                    .toList();
        }
        return chamber.flat().isPresent() && Double.isFinite(chamber.height())
                ? List.of(rectangle(-chamber.reach(-1, 0, 1e-9), chamber.reach(1, 0, 1e-9), chamber.height()))
                : List.of();
    }

    private static Snapshot.Line rectangle(double from, double to, double height) {
        return new Snapshot.Line(
                WALL,
                new double[] {from, to, to, from, from},
                DoubleStream.of(-1, -1, 1, 1, -1).map(side -> side * height / 2).toArray());
    }

    private static Snapshot.Line ellipse(double width, double height) {
        List<Double> angles = Doubles.asList(Samples.between(0, 2 * Math.PI, 97).values());
        return line(WALL, angles, angle -> width / 2 * Math.cos(angle), angle -> height / 2 * Math.sin(angle));
    }

    private static <P> Snapshot.Line line(String label, List<P> points, ToDoubleFunction<P> z, ToDoubleFunction<P> x) {
        return new Snapshot.Line(
                label,
                points.stream().mapToDouble(z).toArray(),
                points.stream().mapToDouble(x).toArray());
    }

    private static Snapshot.Line orbit(Survey survey, double from, double to, double length) {
        return along(survey, ORBIT, List.of(new PlanePoint(from, 0), new PlanePoint(to, 0)), length);
    }

    /** A path of the beam frame in global coordinates. */
    private static Snapshot.Line along(Survey survey, String label, List<PlanePoint> corners, double length) {
        List<PlanePoint> points = new ArrayList<>();
        for (int i = 1; i < corners.size(); i++) {
            int pieces = 1 + (int) (PIECES * Math.min(1, corners.get(i - 1).distance(corners.get(i)) / length));
            for (int n = 0; n <= pieces; n++) {
                PlanePoint point = corners.get(i - 1).towards(corners.get(i), (double) n / pieces);
                points.add(survey.toGlobal(point.along(), point.across()));
            }
        }
        return line(label, points, PlanePoint::along, PlanePoint::across);
    }

    /** Each element as a broad stroke along the orbit. */
    private static String strokes(PlotArea area, ElementStrip elements, Survey survey, double length) {
        return elements.all().stream()
                .map(mark -> polyline(
                        area,
                        orbit(survey, mark.from(), mark.to(), length),
                        "stroke-width=\"18\" opacity=\"0.5\" stroke=\"" + mark.kind().colour + "\""))
                .collect(Collectors.joining());
    }

    /** The lines within a frame: the orbit dashed, and walls solid. */
    static String paths(PlotArea area, List<Snapshot.Line> lines) {
        String dashed = "stroke=\"#d55e00\" stroke-dasharray=\"7 4\" stroke-width=\"1.5\"";
        String solid = "stroke=\"#1c2430\" stroke-width=\"2\"";
        return area.clipped(lines.stream()
                .map(line -> polyline(area, line, line.label().equals(ORBIT) ? dashed : solid))
                .collect(Collectors.joining()));
    }

    private static String polyline(PlotArea area, Snapshot.Line line, String style) {
        IntStream points = IntStream.range(0, line.z().length);
        return PlotArea.polyline(points.mapToObj(i -> area.point(line.z()[i], line.x()[i])), style);
    }
}

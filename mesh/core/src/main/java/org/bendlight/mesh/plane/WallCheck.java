package org.bendlight.mesh.plane;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Wall;
import org.bendlight.api.settings.Dimension;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.valid.IsSimpleOp;

/** Finds what keeps two side walls from being a chamber. */
public final class WallCheck {
    private WallCheck() {}

    /**
     * Refuses walls that cross each other, the orbit or themselves, and says where.
     *
     * @param lowerKey the key to blame for the wall at x &lt; 0
     * @param upperKey that for the other
     */
    public static void require(Wall lower, String lowerKey, Wall upper, String upperKey) {
        DoubleSummaryStatistics s = Stream.of(lower, upper)
                .flatMap(wall -> wall.trace().stream())
                .mapToDouble(PlanePoint::along)
                .summaryStatistics();
        LineString below = line(lower.trace(s.getMin() - 1, s.getMax() + 1));
        LineString above = line(upper.trace(s.getMin() - 1, s.getMax() + 1));
        if (below.intersects(above)) {
            Coordinate first = Collections.min(List.of(below.intersection(above).getCoordinates()));
            throw BadInputException.atKey(
                    upperKey,
                    "The two walls meet at " + position(first) + ".",
                    "Keep the lower wall at x < 0 and the upper one at x > 0.");
        }
        requireSide(lower, -1, below, lowerKey);
        requireSide(upper, 1, above, upperKey);
    }

    private static void requireSide(Wall wall, int side, LineString line, String key) {
        String name = side < 0 ? "lower" : "upper";
        List<PlanePoint> points = wall.trace();
        for (int i = 0; i < points.size(); i++) {
            PlanePoint point = points.get(i);
            if (side * point.across() <= 0) {
                PlanePoint before = points.get(Math.max(0, i - 1));
                double s = i == 0
                        ? point.along()
                        : before.towards(point, before.across() / (before.across() - point.across()))
                                .along();
                throw BadInputException.atKey(
                        key,
                        "The " + name + " wall " + (i == 0 ? "starts on or beyond" : "crosses") + " the orbit at s = "
                                + Dimension.LENGTH.format(s) + ".",
                        "Keep it on the side x " + (side < 0 ? "<" : ">") + " 0 of the orbit.");
            }
        }
        Coordinate crossing = IsSimpleOp.getNonSimpleLocation(line);
        if (crossing != null) {
            throw BadInputException.atKey(
                    key,
                    "The " + name + " wall crosses itself at " + position(crossing) + ".",
                    "List its points in their order, from upstream to downstream.");
        }
    }

    private static LineString line(List<PlanePoint> points) {
        return new GeometryFactory()
                .createLineString(points.stream()
                        .map(point -> new Coordinate(point.along(), point.across()))
                        .toArray(Coordinate[]::new));
    }

    private static String position(Coordinate point) {
        return "s = " + Dimension.LENGTH.format(point.x) + ", x = " + Dimension.LENGTH.format(point.y);
    }
}

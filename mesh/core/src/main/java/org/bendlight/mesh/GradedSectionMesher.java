package org.bendlight.mesh;

import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Section;
import org.bendlight.api.model.Section.Point;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.valid.IsSimpleOp;
import org.tinfour.common.IConstraint;
import org.tinfour.common.LinearConstraint;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.TriangleCollector;

/**
 * Meshes a section of any shape by constrained Delaunay triangulation, with a vertex on the orbit. The triangles shrink towards small
 * features, and in geometric layers towards the orbit and re-entrant corners, where fields are singular.
 */
public final class GradedSectionMesher {
    private static final Point ORBIT = new Point(0, 0);

    /** By how much the size grows with the distance from a feature. */
    private static final double SLOPE = 0.7;

    private static final double LARGEST_TURN = 0.4;
    private static final double LAYER_RATIO = 0.2;
    private static final int ORBIT_LAYERS = 2;

    /** A part of a side. */
    private record Piece(Section.Side side, double from, double to) {
        Point at(double t) {
            return side.at(t == 1 ? to : from + t * (to - from));
        }

        double length() {
            return at(0).distance(at(1));
        }

        /** Twice the angle between its halves. */
        double turn() {
            return 2 * Math.abs(GradedSectionMesher.turn(at(0), at(0.5), at(1)));
        }

        Stream<Piece> halves() {
            return Stream.of(new Piece(side, from, (from + to) / 2), new Piece(side, (from + to) / 2, to));
        }
    }

    private record Feature(Point place, double size) {}

    private final double size;
    private final List<Feature> features = new ArrayList<>();
    private final List<Piece> boundary;
    private final Coordinate[] ring;
    private final List<Point> points = new ArrayList<>();
    private TIntArrayList corners = new TIntArrayList();

    private GradedSectionMesher(Section section, double size, boolean upperHalf) {
        this.size = size;
        List<Piece> pieces = (upperHalf ? upperHalf(section) : section.sides())
                .stream().flatMap(side -> flattened(new Piece(side, 0, 1))).toList();
        features.add(new Feature(ORBIT, SLOPE * section.clearance()));
        pieces.stream()
                .filter(piece -> 1.5 * piece.length() < size)
                .forEach(piece -> features.add(new Feature(piece.at(0.5), 1.5 * piece.length())));
        boundary = pieces.stream().flatMap(this::shortened).toList();
        boundary.forEach(piece -> points.add(piece.at(0)));
        ring = ring(points);
        if (!upperHalf) {
            points.add(ORBIT);
        }
        for (double x = -section.reach(-1, 0); x < section.reach(1, 0); x += size) {
            for (double y = upperHalf ? 0 : -section.reach(0, -1); y < section.reach(0, 1); y += size) {
                fill(new Point(x + size / 2, y + size / 2), size);
            }
        }
        triangulate(2 * (section.width() + section.height()));
    }

    /**
     * Meshes a section.
     *
     * @param size the longest side that a triangle should have
     * @param layers how many layers surround a re-entrant corner. Each is five times smaller than the last
     * @param upperHalf whether to keep y ≥ 0 only, for a section that {@link #isMirrored}
     */
    public static TriangleMesh mesh(Section section, double size, int layers, boolean upperHalf) {
        GradedSectionMesher mesher = new GradedSectionMesher(section, size, upperHalf);
        mesher.grade(ORBIT, ORBIT_LAYERS);
        List<Section.Side> sides = section.sides();
        for (int i = 0; i < sides.size(); i++) {
            Section.Side next = sides.get((i + 1) % sides.size());
            double turn = turn(sides.get(i).at(0.999), next.from(), next.at(0.001));
            // The potential goes as r^(π/(π − turn)), which is smooth at a right angle and on a straight wall.
            boolean obtuse = turn > 0.1 && turn < 1.5;
            mesher.grade(
                    next.from(),
                    turn < -0.02 ? (int) Math.ceil(layers * Math.min(1, -turn)) : obtuse ? (layers + 3) / 4 : 0);
        }
        return mesher.result();
    }

    /** Whether the section is its own mirror image in the plane y = 0. */
    public static boolean isMirrored(Section section) {
        double close = 1e-12 * section.height();
        return section.sides().stream()
                .allMatch(side -> section.sides().stream()
                        .anyMatch(other -> Stream.of(0.0, 0.5, 1.0)
                                .allMatch(t -> side.at(t)
                                                .distance(new Point(
                                                        other.at(1 - t).x(),
                                                        -other.at(1 - t).y()))
                                        < close)));
    }

    /** A point where the outline crosses or touches itself. */
    public static Optional<Point> crossing(Section section) {
        return Optional.ofNullable(
                        IsSimpleOp.getNonSimpleLocation(new GeometryFactory().createLineString(ring(section.trace()))))
                .map(place -> new Point(place.x, place.y));
    }

    private static Coordinate[] ring(List<Point> outline) {
        return IntStream.rangeClosed(0, outline.size())
                .mapToObj(i -> coordinate(outline.get(i % outline.size())))
                .toArray(Coordinate[]::new);
    }

    private static Coordinate coordinate(Point point) {
        return new Coordinate(point.x(), point.y());
    }

    /** Positive to the left. */
    private static double turn(Point before, Point at, Point after) {
        return Angle.normalize(
                Angle.angle(coordinate(at), coordinate(after)) - Angle.angle(coordinate(before), coordinate(at)));
    }

    /** The wall above y = 0 from right to left, and back along that plane. Only a straight, upright side can cross it. */
    private static List<Section.Side> upperHalf(Section section) {
        List<Section.Side> sides = section.sides();
        double close = 1e-12 * section.height();
        int first = IntStream.range(0, sides.size())
                .filter(i ->
                        sides.get(i).from().y() < close && sides.get(i).to().y() >= close)
                .findFirst()
                .orElseThrow();
        List<Section.Side> half = new ArrayList<>();
        for (int i = first; i == first || sides.get(i % sides.size()).from().y() >= close; i++) {
            Section.Side side = sides.get(i % sides.size());
            half.add(new Section.Side(above(side.from(), close), above(side.to(), close), side.centre()));
        }
        half.add(new Section.Side(half.get(half.size() - 1).to(), ORBIT, Optional.empty()));
        half.add(new Section.Side(ORBIT, half.get(0).from(), Optional.empty()));
        return half;
    }

    private static Point above(Point point, double close) {
        return point.y() < close ? new Point(point.x(), 0) : point;
    }

    private static Stream<Piece> flattened(Piece piece) {
        return piece.side().centre().isPresent() && (piece.turn() > LARGEST_TURN || piece.to() - piece.from() > 0.25)
                ? piece.halves().flatMap(GradedSectionMesher::flattened)
                : Stream.of(piece);
    }

    private Stream<Piece> shortened(Piece piece) {
        int parts = (int) Math.ceil(piece.length() / (1.1 * size));
        if (parts > 1) {
            double step = (piece.to() - piece.from()) / parts;
            return IntStream.range(0, parts)
                    .mapToObj(n -> new Piece(
                            piece.side(),
                            piece.from() + n * step,
                            n + 1 == parts ? piece.to() : piece.from() + (n + 1) * step))
                    .flatMap(this::shortened);
        }
        return piece.length() > 1.1 * sizeAt(piece.at(0.5))
                ? piece.halves().flatMap(this::shortened)
                : Stream.of(piece);
    }

    private double sizeAt(Point point) {
        return features.stream()
                .mapToDouble(feature -> feature.size() + SLOPE * feature.place().distance(point))
                .reduce(size, Math::min);
    }

    /** Puts a vertex in the middle of each square of a quadtree, unless it would crowd the wall or the orbit. */
    private void fill(Point centre, double side) {
        if (side > 1.1 * sizeAt(centre)) {
            for (int n = 0; n < 4; n++) {
                fill(
                        new Point(centre.x() + (n % 2 - 0.5) * side / 2, centre.y() + (n < 2 ? side : -side) / 4),
                        side / 2);
            }
        } else if (PointLocation.isInRing(coordinate(centre), ring)
                && Math.min(Distance.pointToSegmentString(coordinate(centre), ring), centre.distance(ORBIT))
                        > 0.4 * side) {
            points.add(centre);
        }
    }

    /** Four far vertices keep the wall off the convex hull, where its straight sides would make flat triangles. */
    private void triangulate(double far) {
        double unit = sizeAt(ORBIT);
        List<Vertex> vertices = new ArrayList<>();
        points.forEach(point -> vertices.add(new Vertex(point.x() / unit, point.y() / unit, 0, vertices.size())));
        for (int n = 0; n < 4; n++) {
            vertices.add(new Vertex((n % 2 == 0 ? far : -far) / unit, (n < 2 ? far : -far) / unit, 0, -1));
        }
        IncrementalTin tin = new IncrementalTin(1e-2);
        tin.add(vertices, null);
        tin.addConstraints(
                List.<IConstraint>of(
                        new LinearConstraint(vertices.subList(0, boundary.size())),
                        new LinearConstraint(vertices.get(boundary.size() - 1), vertices.get(0))),
                false);
        TriangleCollector.visitTriangles(tin, three -> {
            Coordinate centre = new Coordinate(
                    unit * (three[0].x + three[1].x + three[2].x) / 3,
                    unit * (three[0].y + three[1].y + three[2].y) / 3);
            if (Arrays.stream(three).allMatch(corner -> corner.getIndex() >= 0)
                    && PointLocation.isInRing(centre, ring)) {
                Arrays.stream(three).forEach(corner -> corners.add(corner.getIndex()));
            }
        });
    }

    /** Each layer cuts the tip off every triangle at a vertex, and splits the rest in two. */
    private void grade(Point place, int layers) {
        int tip = IntStream.range(0, points.size())
                .filter(i -> points.get(i).distance(place) < 1e-9 * size)
                .findFirst()
                .orElse(-1);
        for (int layer = 0; layer < layers && tip >= 0; layer++) {
            Map<Integer, Integer> cuts = new HashMap<>();
            TIntArrayList graded = new TIntArrayList();
            for (int first = 0; first < corners.size(); first += 3) {
                TIntArrayList triangle = new TIntArrayList(corners.toArray(first, 3));
                int at = triangle.indexOf(tip);
                if (at < 0) {
                    graded.addAll(triangle);
                    continue;
                }
                int a = triangle.get((at + 1) % 3);
                int b = triangle.get((at + 2) % 3);
                int nearA = cuts.computeIfAbsent(a, far -> cut(tip, far));
                int nearB = cuts.computeIfAbsent(b, far -> cut(tip, far));
                graded.add(new int[] {tip, nearA, nearB, nearA, a, b, nearA, b, nearB});
            }
            corners = graded;
        }
    }

    private int cut(int tip, int far) {
        points.add(new Section.Side(points.get(tip), points.get(far), Optional.empty()).at(LAYER_RATIO));
        return points.size() - 1;
    }

    private TriangleMesh result() {
        return new TriangleMesh(
                points.stream().mapToDouble(Point::x).toArray(),
                points.stream().mapToDouble(Point::y).toArray(),
                corners.toArray(),
                (from, to) -> from < boundary.size()
                                && boundary.get(from).side().centre().isPresent()
                        ? Optional.of(arc(boundary.get(from)))
                        : Optional.empty());
    }

    /** On a quarter of an ellipse, the derivative by the angle is the radius a quarter turn on. */
    private static Curve arc(Piece piece) {
        Point centre = piece.side().centre().orElseThrow();
        double sweep = piece.to() - piece.from();
        return t -> {
            Point point = piece.at(t);
            Point ahead = piece.side().at(piece.from() + t * sweep + 1);
            double dx = ahead.x() - centre.x();
            double dy = ahead.y() - centre.y();
            return new Curve.Point(
                    point.x(),
                    point.y(),
                    Math.PI / 2 * sweep * dx,
                    Math.PI / 2 * sweep * dy,
                    ((point.x() - centre.x()) * dy - (point.y() - centre.y()) * dx) / Math.pow(Math.hypot(dx, dy), 3));
        };
    }
}

package org.bendlight.api.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The outline of a pipe, measured from the orbit. Its sides run anticlockwise, and each starts where the last has ended. */
public record Section(List<Side> sides) {
    public Section {
        sides = List.copyOf(sides);
    }

    /** In metres. */
    public record Point(double x, double y) {
        public double distance(Point other) {
            return Math.hypot(other.x - x, other.y - y);
        }
    }

    /** A straight line or, with a centre, a quarter of an ellipse whose axes are x and y. */
    public record Side(Point from, Point to, Optional<Point> centre) {
        /** For t from 0 to 1. */
        public Point at(double t) {
            if (centre.isEmpty() || t == 0 || t == 1) {
                return t == 1 ? to : new Point(from.x + t * (to.x - from.x), from.y + t * (to.y - from.y));
            }
            Point middle = centre.get();
            double cos = Math.cos(Math.PI / 2 * t);
            double sin = Math.sin(Math.PI / 2 * t);
            return new Point(
                    middle.x + cos * (from.x - middle.x) + sin * (to.x - middle.x),
                    middle.y + cos * (from.y - middle.y) + sin * (to.y - middle.y));
        }

        /** The x at a height between its ends. */
        private double across(double y) {
            if (centre.isEmpty()) {
                return from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
            }
            Point middle = centre.get();
            double sin = (y - middle.y) / (to.y - from.y);
            return middle.x + (from.x + to.x - 2 * middle.x) * Math.sqrt(Math.max(0, 1 - sin * sin));
        }
    }

    /** The corners may run either way round. */
    public static Section polygon(List<Point> corners) {
        List<Point> ordered = new ArrayList<>(corners);
        if (area(corners) < 0) {
            Collections.reverse(ordered);
        }
        return new Section(IntStream.range(0, ordered.size())
                .mapToObj(i -> new Side(ordered.get(i), ordered.get((i + 1) % ordered.size()), Optional.empty()))
                .toList());
    }

    /**
     * A centred rectangle whose corners are quarters of an ellipse with the given half-axes. Zero gives the rectangle, half of the lesser
     * size a racetrack, and half of each size an ellipse.
     */
    public static Section rounded(double width, double height, double cornerX, double cornerY) {
        List<Side> quarters = new ArrayList<>();
        for (int n = 0; n < 4; n++) {
            int right = n == 0 || n == 3 ? 1 : -1;
            int up = n < 2 ? 1 : -1;
            // Adding zero turns −0 into 0, so that the points of two quarters are equal where they meet.
            Point centre = new Point(right * (width / 2 - cornerX) + 0.0, up * (height / 2 - cornerY) + 0.0);
            Point beside = new Point(right * width / 2, centre.y);
            Point above = new Point(centre.x, up * height / 2);
            quarters.add(new Side(n % 2 == 0 ? beside : above, n % 2 == 0 ? above : beside, Optional.of(centre)));
        }
        List<Side> sides = new ArrayList<>();
        for (int n = 0; n < 4; n++) {
            sides.add(quarters.get(n));
            sides.add(new Side(quarters.get(n).to, quarters.get((n + 1) % 4).from, Optional.empty()));
        }
        sides.removeIf(side -> side.from.equals(side.to));
        return new Section(sides);
    }

    /** After a shift, a quarter turn or a mirror that takes the axes' directions into each other. */
    public Section moved(UnaryOperator<Point> map) {
        boolean mirrors = area(trace().stream().map(map).toList()) < 0;
        List<Side> moved = new ArrayList<>();
        sides.forEach(side -> moved.add(
                mirrors ? 0 : moved.size(),
                new Side(
                        map.apply(mirrors ? side.to : side.from),
                        map.apply(mirrors ? side.from : side.to),
                        side.centre.map(map))));
        return new Section(moved);
    }

    /** The largest extent from the orbit along the direction (x, y), which is that of an axis. */
    public double reach(int x, int y) {
        return sides.stream()
                .mapToDouble(side -> x * side.from.x + y * side.from.y)
                .max()
                .orElseThrow();
    }

    public double width() {
        return reach(1, 0) + reach(-1, 0);
    }

    public double height() {
        return reach(0, 1) + reach(0, -1);
    }

    /** Points along the wall that follow each curve closely. */
    public List<Point> trace() {
        List<Point> points = new ArrayList<>();
        for (Side side : sides) {
            int pieces = side.centre.isPresent() ? 64 : 1;
            IntStream.range(0, pieces).forEach(n -> points.add(side.at((double) n / pieces)));
        }
        return points;
    }

    /** To about 1e-4 if there are curves. */
    public double area() {
        return area(trace());
    }

    private static double area(List<Point> corners) {
        double sum = 0;
        for (int i = 0; i < corners.size(); i++) {
            Point next = corners.get((i + 1) % corners.size());
            sum += corners.get(i).x * next.y - corners.get(i).y * next.x;
        }
        return sum / 2;
    }

    /** Whether it fills the box around it. */
    public boolean isRectangle() {
        return area() > (1 - 1e-12) * width() * height();
    }

    /** Whether the wall turns to the left at every corner. */
    public boolean isConvex() {
        List<Point> points = trace();
        int count = points.size();
        double rounding = 1e-12 * width() * height();
        return IntStream.range(0, count)
                .allMatch(i -> area(List.of(points.get(i), points.get((i + 1) % count), points.get((i + 2) % count)))
                        > -rounding);
    }

    /** The distance from the orbit to the nearest wall. */
    public double clearance() {
        List<Point> points = trace();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.size(); i++) {
            Point from = points.get(i);
            Point to = points.get((i + 1) % points.size());
            double foot = (from.x * (from.x - to.x) + from.y * (from.y - to.y)) / Math.pow(from.distance(to), 2);
            Point nearest = new Side(from, to, Optional.empty()).at(Math.max(0, Math.min(1, foot)));
            least = Math.min(least, Math.hypot(nearest.x, nearest.y));
        }
        return least;
    }

    public boolean contains(double x, double y) {
        boolean inside = false;
        for (Side side : sides) {
            if ((side.from.y > y) != (side.to.y > y) && side.across(y) > x) {
                inside = !inside;
            }
        }
        return inside;
    }
}

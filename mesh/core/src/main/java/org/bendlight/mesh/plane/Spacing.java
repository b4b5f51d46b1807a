package org.bendlight.mesh.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.bendlight.api.model.PlanePoint;

/**
 * The wanted distance between vertices, in scaled coordinates where a plain element is one unit each way. It shrinks
 * towards re-entrant corners, where the field is singular.
 */
final class Spacing {
    /** Each time a corner turns this much further, its elements are halved once more. */
    private static final double TURN_PER_LEVEL = Math.toRadians(25);

    private static final int MAX_LEVELS = 3;
    private static final double GROWTH = 0.5;

    /** The most that a curved face may turn, in radians. */
    private static final double TURN_PER_FACE = 0.4;

    /** A corner and the spacing there. */
    record Corner(PlanePoint scaled, double spacing) {}

    private final double length;
    private final double width;
    private final TreeMap<Double, List<Corner>> corners = new TreeMap<>();
    private double sharpest;

    Spacing(List<Edge> perimeter, double length, double width) {
        this.length = length;
        this.width = width;
        for (int i = 0; i < perimeter.size(); i++) {
            double turn = -perimeter.get(i).turn(perimeter.get((i + 1) % perimeter.size()));
            sharpest = Math.max(sharpest, turn);
            long levels = Math.min(MAX_LEVELS, Math.round(turn / TURN_PER_LEVEL));
            if (levels > 0) {
                PlanePoint scaled = scaled(perimeter.get(i).to());
                corners.computeIfAbsent(scaled.along(), key -> new ArrayList<>())
                        .add(new Corner(scaled, Math.pow(0.5, (double) levels)));
            }
        }
    }

    /** How far the sharpest re-entrant corner turns, in radians. */
    double sharpest() {
        return sharpest;
    }

    List<Corner> corners() {
        return corners.values().stream().flatMap(List::stream).toList();
    }

    PlanePoint scaled(PlanePoint point) {
        return new PlanePoint(point.along() / length, point.across() / width);
    }

    PlanePoint unscaled(PlanePoint point) {
        return new PlanePoint(point.along() * length, point.across() * width);
    }

    static double near(Corner corner, double distance) {
        return corner.spacing() + GROWTH * distance;
    }

    double at(PlanePoint scaled) {
        double spacing = 1;
        for (List<Corner> column : corners.subMap(scaled.along() - 1 / GROWTH, scaled.along() + 1 / GROWTH)
                .values()) {
            for (Corner corner : column) {
                spacing = Math.min(spacing, near(corner, corner.scaled().distance(scaled)));
            }
        }
        return spacing;
    }

    /** The number of elements for a scaled length. */
    static int count(double elements) {
        return (int) Math.max(1, Math.ceil(elements - 0.3));
    }

    /** Cuts an edge into faces of the wanted size. */
    List<Edge> divide(Edge edge) {
        int samples = 16
                + (int) (16
                        * (scaled(edge.from()).distance(scaled(edge.at(0.5)))
                                + scaled(edge.at(0.5)).distance(scaled(edge.to()))));
        double[] elements = new double[samples + 1];
        PlanePoint before = edge.from();
        PlanePoint here = edge.from();
        for (int i = 1; i <= samples; i++) {
            PlanePoint next = edge.at((double) i / samples);
            double turn = i == 1 || edge.straight() ? 0 : Math.abs(Edge.turn(before, here, next));
            elements[i] = elements[i - 1]
                    + Math.max(
                            turn / TURN_PER_FACE,
                            scaled(here).distance(scaled(next)) / at(scaled(here.towards(next, 0.5))));
            before = here;
            here = next;
        }
        int count = count(elements[samples]);
        List<Edge> faces = new ArrayList<>();
        double first = 0;
        int i = 1;
        for (int face = 1; face <= count; face++) {
            double wanted = elements[samples] * face / count;
            while (i < samples && elements[i] < wanted) {
                i++;
            }
            double last = face == count ? 1 : (i - (elements[i] - wanted) / (elements[i] - elements[i - 1])) / samples;
            faces.add(edge.part(first, edge.at(first), last, edge.at(last)));
            first = last;
        }
        return faces;
    }
}

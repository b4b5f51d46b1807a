package org.bendlight.api.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A side wall in the beam frame, as smooth pieces from upstream to downstream. Beyond its ends it follows the orbit. */
public final class Wall {
    private static final int SAMPLES = 64;

    /** A smooth path, for t from 0 to 1. */
    @FunctionalInterface
    public interface Piece {
        PlanePoint at(double t);

        static Piece line(PlanePoint from, PlanePoint to) {
            return t -> t == 1 ? to : from.towards(to, t);
        }

        /** Whether it is a straight line, to within a nanometre. */
        default boolean isStraight() {
            PlanePoint from = at(0);
            PlanePoint to = at(1);
            return IntStream.range(1, 8)
                    .mapToObj(i -> at(i / 8.0))
                    .allMatch(point -> Math.abs((point.along() - from.along()) * (to.across() - from.across())
                                    - (point.across() - from.across()) * (to.along() - from.along()))
                            <= 1e-9 * from.distance(to));
        }
    }

    private final List<Piece> pieces;
    private final List<PlanePoint> trace = new ArrayList<>();

    /** A wall whose first piece starts at {@code start}. Pieces at either end that follow the orbit anyway are dropped. */
    public Wall(PlanePoint start, List<Piece> pieces) {
        Predicate<Piece> parallel = piece -> piece.isStraight()
                && Math.abs(piece.at(1).across() - piece.at(0).across()) <= 1e-9;
        List<Piece> kept = new ArrayList<>(pieces.stream().dropWhile(parallel).toList());
        while (!kept.isEmpty() && parallel.test(kept.get(kept.size() - 1))) {
            kept.remove(kept.size() - 1);
        }
        kept.removeIf(piece -> piece.at(0).distance(piece.at(0.5)) == 0);
        this.pieces = List.copyOf(kept);
        trace.add(
                kept.isEmpty() ? new PlanePoint(0, start.across()) : kept.get(0).at(0));
        for (Piece piece : kept) {
            int samples = piece.isStraight() ? 1 : SAMPLES;
            IntStream.rangeClosed(1, samples).forEach(i -> trace.add(piece.at((double) i / samples)));
        }
    }

    /** A wall that runs straight from each point to the next. */
    public static Wall through(List<PlanePoint> points) {
        return new Wall(
                points.get(0),
                IntStream.range(1, points.size())
                        .mapToObj(i -> Piece.line(points.get(i - 1), points.get(i)))
                        .toList());
    }

    /** Empty if the wall follows the orbit throughout. */
    public List<Piece> pieces() {
        return pieces;
    }

    /** Points along the pieces, close enough to draw them. There is at least one. */
    public List<PlanePoint> trace() {
        return Collections.unmodifiableList(trace);
    }

    /** The same, continued along the orbit at least as far as two positions. */
    public List<PlanePoint> trace(double from, double to) {
        List<PlanePoint> longer = new ArrayList<>(trace);
        PlanePoint last = trace.get(trace.size() - 1);
        if (from < trace.get(0).along()) {
            longer.add(0, new PlanePoint(from, trace.get(0).across()));
        }
        if (to > last.along()) {
            longer.add(new PlanePoint(to, last.across()));
        }
        return longer;
    }

    /** The largest distance from the orbit between two positions. */
    public double reach(double from, double to) {
        List<PlanePoint> points = trace(from - 1, to + 1);
        double reach = 0;
        for (int i = 1; i < points.size(); i++) {
            PlanePoint a = points.get(i - 1);
            PlanePoint b = points.get(i);
            double low = Math.max(from, Math.min(a.along(), b.along()));
            double high = Math.min(to, Math.max(a.along(), b.along()));
            if (low < high) {
                for (double s : new double[] {low, high}) {
                    reach = Math.max(
                            reach,
                            Math.abs(a.towards(b, (s - a.along()) / (b.along() - a.along()))
                                    .across()));
                }
            }
        }
        return reach;
    }
}

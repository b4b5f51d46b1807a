package org.bendlight.mesh.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Wall;

/** The boundary of a flat chamber as edges that run anticlockwise, with vertices on the orbit and the magnet ends. */
final class Perimeter {
    /** A wall vertex this close to a magnet's end, in elements, moves onto it. A sliver there would stall the run. */
    private static final double SNAP = 0.05;

    /** Pieces shorter than half an element that meet at less than this angle count as one curve, as in a drawn arc. */
    private static final double GENTLE = Math.toRadians(6);

    private static final int SCAN = 64;

    final List<Edge> edges = new ArrayList<>();
    private final double[] magnetEnds;
    private final double size;

    /** The positions {@code from} and {@code to} must lie beyond all pieces of the walls. */
    Perimeter(Chamber.Flat chamber, double[] magnetEnds, double from, double to, double size) {
        this.magnetEnds = magnetEnds;
        this.size = size;
        List<Edge> lower = side(chamber.lower(), from, to);
        List<Edge> upper = side(chamber.upper(), from, to);
        edges.addAll(lower);
        addPort(lower.get(lower.size() - 1).to(), upper.get(upper.size() - 1).to());
        for (int i = upper.size() - 1; i >= 0; i--) {
            edges.add(upper.get(i).reversed());
        }
        addPort(upper.get(0).from(), lower.get(0).from());
    }

    private void addPort(PlanePoint from, PlanePoint to) {
        PlanePoint orbit = new PlanePoint(from.along(), 0);
        edges.add(Edge.line(from, orbit));
        edges.add(Edge.line(orbit, to));
    }

    private List<Edge> side(Wall wall, double from, double to) {
        List<Edge> side = new ArrayList<>();
        PlanePoint last = new PlanePoint(from, wall.trace().get(0).across());
        for (Wall.Piece piece : joined(wall.pieces())) {
            if (side.isEmpty()) {
                last = extend(side, Edge.line(last, snapped(piece.at(0))));
            }
            PlanePoint end = snapped(piece.at(1));
            boolean onMagnetEnd =
                    end.along() == last.along() && Math.abs(piece.at(0.5).along() - end.along()) <= SNAP * size;
            if (!end.equals(last)) {
                last = extend(side, onMagnetEnd ? Edge.line(last, end) : Edge.of(last, end, piece));
            }
        }
        extend(side, Edge.line(last, new PlanePoint(to, last.across())));
        return side;
    }

    private List<Wall.Piece> joined(List<Wall.Piece> pieces) {
        List<List<Edge>> runs = new ArrayList<>();
        Edge before = null;
        for (Wall.Piece piece : pieces) {
            Edge edge = Edge.of(piece.at(0), piece.at(1), piece);
            if (before == null
                    || Math.max(before.length(), edge.length()) > size / 2
                    || Math.abs(before.turn(edge)) > GENTLE) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(edge);
            before = edge;
        }
        return runs.stream().map(Perimeter::chain).toList();
    }

    private static Wall.Piece chain(List<Edge> run) {
        double[] ends = new double[run.size() + 1];
        for (int i = 0; i < run.size(); i++) {
            ends[i + 1] = ends[i] + run.get(i).length();
        }
        return t -> {
            double distance = t * ends[run.size()];
            int found = Arrays.binarySearch(ends, distance);
            int i = Math.min(run.size() - 1, found < 0 ? -found - 2 : found);
            return run.get(i).at((distance - ends[i]) / (ends[i + 1] - ends[i]));
        };
    }

    private PlanePoint snapped(PlanePoint point) {
        return Arrays.stream(magnetEnds)
                .filter(end -> Math.abs(end - point.along()) <= SNAP * size)
                .mapToObj(end -> new PlanePoint(end, point.across()))
                .min(Comparator.comparingDouble(point::distance))
                .orElse(point);
    }

    /** Adds an edge, cut where it crosses a magnet's end. Returns its last vertex. */
    private PlanePoint extend(List<Edge> side, Edge edge) {
        TreeMap<Double, PlanePoint> cuts = new TreeMap<>(Map.of(0.0, edge.from(), 1.0, edge.to()));
        int scan = edge.straight() ? 1 : SCAN;
        double[] s = IntStream.rangeClosed(0, scan)
                .mapToDouble(i -> edge.at((double) i / scan).along())
                .toArray();
        for (double end : magnetEnds) {
            for (int i = 0; i < scan; i++) {
                if ((s[i] - end) * (s[i + 1] - end) < 0 || (i > 0 && s[i] == end)) {
                    double t = crossing(edge, end, (double) i / scan, (i + 1.0) / scan);
                    cuts.put(t, new PlanePoint(end, edge.at(t).across()));
                }
            }
        }
        cuts.headMap(1.0)
                .forEach((t, start) -> side.add(edge.part(
                        t, start, cuts.higherKey(t), cuts.higherEntry(t).getValue())));
        return edge.to();
    }

    private static double crossing(Edge edge, double s, double from, double to) {
        double low = from;
        double high = to;
        double side = edge.at(from).along() - s;
        for (int i = 0; i < 52; i++) {
            double middle = (low + high) / 2;
            if ((edge.at(middle).along() - s) * side > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

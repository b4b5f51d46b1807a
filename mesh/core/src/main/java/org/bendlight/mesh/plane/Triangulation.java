package org.bendlight.mesh.plane;

import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.mesh.TriangleMesh;
import org.tinfour.common.IConstraint;
import org.tinfour.common.LinearConstraint;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.TriangleCollector;

/** The constrained Delaunay triangulation of some faces and free vertices, made in scaled coordinates and smoothed. */
final class Triangulation {
    private static final int SMOOTHING_PASSES = 4;
    private static final int FRAME_GAP = 3;

    private final Spacing spacing;
    private final Map<PlanePoint, Vertex> fixed = new LinkedHashMap<>();
    private final List<PlanePoint> scaled = new ArrayList<>();
    private final Map<List<Integer>, Edge> curved = new HashMap<>();
    private final TIntArrayList corners = new TIntArrayList();

    Triangulation(List<Edge> faces, InteriorVertices scatter, Spacing spacing) {
        this.spacing = spacing;
        List<List<Vertex>> lines = new ArrayList<>();
        for (Edge face : faces) {
            Vertex from = fixed.computeIfAbsent(face.from(), point -> vertex(spacing.scaled(point)));
            Vertex to = fixed.computeIfAbsent(face.to(), point -> vertex(spacing.scaled(point)));
            // Tinfour takes at most 8,190 constraints, so faces that follow each other share one.
            List<Vertex> line = lines.isEmpty() ? List.of() : lines.get(lines.size() - 1);
            if (line.isEmpty()
                    || !line.get(line.size() - 1).equals(from)
                    || line.get(0).equals(to)) {
                lines.add(new ArrayList<>(List.of(from, to)));
            } else {
                line.add(to);
            }
            if (!face.straight()) {
                curved.put(List.of(from.getIndex(), to.getIndex()), face);
            }
        }
        List<Vertex> vertices = new ArrayList<>(fixed.values());
        scatter.points.forEach(point -> vertices.add(vertex(point)));
        vertices.addAll(frame());
        vertices.sort(Comparator.comparingDouble(Vertex::getX).thenComparingDouble(Vertex::getY));
        IncrementalTin tin = new IncrementalTin(1);
        tin.add(vertices, null);
        tin.addConstraints(
                lines.stream().<IConstraint>map(LinearConstraint::new).toList(), false);
        TriangleCollector.visitTriangles(tin, three -> {
            PlanePoint centre = new PlanePoint(
                    (three[0].x + three[1].x + three[2].x) / 3, (three[0].y + three[1].y + three[2].y) / 3);
            if (Arrays.stream(three).allMatch(corner -> corner.getIndex() >= 0) && scatter.isInside(centre)) {
                Arrays.stream(three).forEach(corner -> corners.add(corner.getIndex()));
            }
        });
        smooth();
    }

    private Vertex vertex(PlanePoint point) {
        scaled.add(point);
        return new Vertex(point.along(), point.across(), 0, scaled.size() - 1);
    }

    /** Vertices all round the chamber. On the hull itself, the points of a straight wall would make flat triangles. */
    private List<Vertex> frame() {
        DoubleSummaryStatistics along =
                scaled.stream().mapToDouble(PlanePoint::along).summaryStatistics();
        DoubleSummaryStatistics across =
                scaled.stream().mapToDouble(PlanePoint::across).summaryStatistics();
        List<Vertex> frame = new ArrayList<>();
        for (double s = along.getMin() - FRAME_GAP; s < along.getMax() + 2 * FRAME_GAP; s += FRAME_GAP) {
            frame.add(new Vertex(s, across.getMin() - FRAME_GAP, 0, -1));
            frame.add(new Vertex(s, across.getMax() + FRAME_GAP, 0, -1));
        }
        return frame;
    }

    /** Moves free vertices towards the middle of their neighbours where that raises the least height, and so the step. */
    private void smooth() {
        TIntArrayList[] around = new TIntArrayList[scaled.size()];
        Arrays.setAll(around, vertex -> new TIntArrayList(6));
        for (int at = 0; at < corners.size(); at++) {
            around[corners.getQuick(at)].add(at / 3);
        }
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            for (int vertex = fixed.size(); vertex < scaled.size(); vertex++) {
                int[] triangles = around[vertex].toArray();
                PlanePoint before = scaled.get(vertex);
                double height = leastHeight(triangles);
                PlanePoint middle = before;
                for (int n = 0; n < 3 * triangles.length; n++) {
                    middle = middle.towards(scaled.get(corners.getQuick(3 * triangles[n / 3] + n % 3)), 1.0 / (n + 1));
                }
                scaled.set(vertex, middle);
                if (!(leastHeight(triangles) > height)) {
                    scaled.set(vertex, before);
                }
            }
        }
    }

    private double leastHeight(int[] triangles) {
        double least = Double.POSITIVE_INFINITY;
        for (int triangle : triangles) {
            PlanePoint a = scaled.get(corners.getQuick(3 * triangle));
            PlanePoint b = scaled.get(corners.getQuick(3 * triangle + 1));
            PlanePoint c = scaled.get(corners.getQuick(3 * triangle + 2));
            double twiceArea = (b.along() - a.along()) * (c.across() - a.across())
                    - (b.across() - a.across()) * (c.along() - a.along());
            least = Math.min(least, twiceArea / Math.max(a.distance(b), Math.max(b.distance(c), c.distance(a))));
        }
        return least;
    }

    /** The mesh in true coordinates. Vertices on faces keep their exact values. */
    TriangleMesh mesh() {
        List<PlanePoint> points = new ArrayList<>(fixed.keySet());
        scaled.subList(fixed.size(), scaled.size()).forEach(point -> points.add(spacing.unscaled(point)));
        return new TriangleMesh(
                points.stream().mapToDouble(PlanePoint::along).toArray(),
                points.stream().mapToDouble(PlanePoint::across).toArray(),
                corners.toArray(),
                (from, to) -> Optional.ofNullable(curved.get(List.of(from, to))).map(Edge::curve));
    }
}

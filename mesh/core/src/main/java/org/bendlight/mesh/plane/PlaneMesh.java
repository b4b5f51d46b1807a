package org.bendlight.mesh.plane;

import gnu.trove.list.array.TDoubleArrayList;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.settings.Samples;
import org.bendlight.mesh.TriangleMesh;

/**
 * Triangles over a flat chamber in (s, x), with edges on the orbit and on the magnet ends.
 *
 * @param sharpestCorner how far the sharpest re-entrant corner turns, in radians
 */
public record PlaneMesh(TriangleMesh triangles, double sharpestCorner) {
    /**
     * Meshes a chamber, with faces that follow curved walls and smaller elements at re-entrant corners.
     *
     * @param from the least s to reach; walls that start earlier are meshed too
     * @param to the greatest
     * @param length the size of an element along s
     * @param width its size along x
     */
    public static PlaneMesh generate(
            Chamber.Flat chamber, double[] magnetEnds, double from, double to, double length, double width) {
        DoubleSummaryStatistics features = DoubleStream.concat(
                        Arrays.stream(magnetEnds),
                        Stream.of(chamber.lower(), chamber.upper())
                                .filter(wall -> !wall.pieces().isEmpty())
                                .flatMap(wall -> wall.trace().stream())
                                .mapToDouble(PlanePoint::along))
                .summaryStatistics();
        double first = Math.min(from, features.getMin() - length);
        double last = Math.max(to, features.getMax() + length);
        List<Edge> perimeter = new Perimeter(chamber, magnetEnds, first, last, length).edges;
        Spacing spacing = new Spacing(perimeter, length, width);
        List<Edge> faces = new ArrayList<>(perimeter.stream()
                .flatMap(edge -> spacing.divide(edge).stream())
                .toList());
        InteriorVertices scatter = new InteriorVertices(faces, spacing);
        double[] stations = DoubleStream.concat(DoubleStream.of(first, last), Arrays.stream(magnetEnds))
                .sorted()
                .toArray();
        for (int i = 1; i < stations.length; i++) {
            faces.addAll(spacing.divide(Edge.line(new PlanePoint(stations[i - 1], 0), new PlanePoint(stations[i], 0))));
        }
        for (double end : magnetEnds) {
            cuts(perimeter, end).stream()
                    .filter(cut -> scatter.isInside(spacing.scaled(cut.at(0.5))))
                    .forEach(cut -> faces.addAll(spacing.divide(cut)));
        }
        faces.forEach(face -> scatter.avoid(spacing.scaled(face.from()), spacing.scaled(face.to())));
        scatter.addRings();
        for (int i = 1; i < stations.length; i++) {
            scatter.addLattice(
                    spacing.scaled(new PlanePoint(stations[i - 1], -chamber.reach(-1, stations[i - 1], stations[i]))),
                    spacing.scaled(new PlanePoint(stations[i], chamber.reach(1, stations[i - 1], stations[i]))));
        }
        return new PlaneMesh(new Triangulation(faces, scatter, spacing).mesh(), spacing.sharpest());
    }

    /** The pieces into which the walls and the orbit cut the line of one s. */
    private static List<Edge> cuts(List<Edge> perimeter, double s) {
        double[] x = DoubleStream.concat(
                        DoubleStream.of(0),
                        perimeter.stream()
                                .map(Edge::to)
                                .filter(point -> point.along() == s)
                                .mapToDouble(PlanePoint::across))
                .sorted()
                .toArray();
        return IntStream.range(1, x.length)
                .mapToObj(i -> Edge.line(new PlanePoint(s, x[i - 1]), new PlanePoint(s, x[i])))
                .toList();
    }

    /** A given mesh, continued along the orbit until it reaches two positions, with elements as long as the port's are wide, and at most this long. */
    public static PlaneMesh extend(Chamber.Meshed given, double[] magnetEnds, double from, double to, double length) {
        TDoubleArrayList s = new TDoubleArrayList(given.s());
        TDoubleArrayList x = new TDoubleArrayList(given.x());
        TIntArrayList corners = new TIntArrayList(given.corners());
        for (int direction : new int[] {-1, 1}) {
            double port = direction
                    * Arrays.stream(given.s())
                            .map(value -> direction * value)
                            .max()
                            .orElseThrow();
            int[] column = IntStream.range(0, given.s().length)
                    .filter(vertex -> given.s()[vertex] == port)
                    .boxed()
                    .sorted(Comparator.comparingDouble(vertex -> direction * given.x()[vertex]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double spacing = Math.min(
                    length, Math.abs(x.get(column[0]) - x.get(column[column.length - 1])) / (column.length - 1));
            double goal = direction * Math.max(direction * (direction < 0 ? from : to), direction * port + length);
            double[] stops = DoubleStream.concat(
                            DoubleStream.of(port, goal),
                            Arrays.stream(magnetEnds).filter(end -> direction * (end - port) > 1e-9))
                    .map(value -> direction * value)
                    .sorted()
                    .map(value -> direction * value)
                    .toArray();
            for (int i = 1; i < stops.length; i++) {
                int steps = Spacing.count(Math.abs(stops[i] - stops[i - 1]) / spacing);
                double[] stations =
                        Samples.between(stops[i - 1], stops[i], 1 + steps).values();
                for (int step = 1; step <= steps; step++) {
                    int first = s.size();
                    for (int j = 0; j < column.length; j++) {
                        s.add(stations[step]);
                        x.add(x.get(column[j]));
                        if (j > 0) {
                            corners.add(new int[] {
                                column[j - 1], first + j - 1, first + j, column[j - 1], first + j, column[j]
                            });
                        }
                    }
                    Arrays.setAll(column, j -> first + j);
                }
            }
        }
        return new PlaneMesh(
                new TriangleMesh(s.toArray(), x.toArray(), corners.toArray(), (a, b) -> Optional.empty()), Math.PI / 2);
    }
}

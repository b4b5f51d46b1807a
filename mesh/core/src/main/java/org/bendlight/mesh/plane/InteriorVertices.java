package org.bendlight.mesh.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.model.PlanePoint;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Places the free vertices of a mesh: a triangular lattice, and rings around corners. All in scaled coordinates. */
final class InteriorVertices {
    /** The least distance of a free vertex from a face or another vertex, in spacings. */
    private static final double CLEARANCE = 0.62;

    private static final double ROW = Math.sqrt(0.75);

    final List<PlanePoint> points = new ArrayList<>();
    private final Spacing spacing;
    private final IndexedPointInAreaLocator domain;
    private final Quadtree obstacles = new Quadtree();

    InteriorVertices(List<Edge> boundary, Spacing spacing) {
        this.spacing = spacing;
        domain = new IndexedPointInAreaLocator(new GeometryFactory()
                .createPolygon(Stream.concat(
                                Stream.of(boundary.get(0).from()),
                                boundary.stream().map(Edge::to))
                        .map(point -> coordinate(spacing.scaled(point)))
                        .toArray(Coordinate[]::new)));
    }

    /** JTS indexes by its second coordinate, so that is the long one. */
    private static Coordinate coordinate(PlanePoint scaled) {
        return new Coordinate(scaled.across(), scaled.along());
    }

    boolean isInside(PlanePoint scaled) {
        return domain.locate(coordinate(scaled)) == Location.INTERIOR;
    }

    void avoid(PlanePoint from, PlanePoint to) {
        obstacles.insert(
                new Envelope(coordinate(from), coordinate(to)), new LineSegment(coordinate(from), coordinate(to)));
    }

    private boolean place(PlanePoint point) {
        if (!isInside(point)) {
            return false;
        }
        double clearance = CLEARANCE * spacing.at(point);
        Envelope near = new Envelope(coordinate(point));
        near.expandBy(clearance);
        for (Object obstacle : obstacles.query(near)) {
            if (((LineSegment) obstacle).distance(coordinate(point)) < clearance) {
                return false;
            }
        }
        return points.add(point);
    }

    void addRings() {
        for (Spacing.Corner corner : spacing.corners()) {
            for (double r = 1.2 * corner.spacing(); Spacing.near(corner, r) < 1; r += Spacing.near(corner, r)) {
                int count = (int) Math.ceil(2 * Math.PI * r / Spacing.near(corner, r)) * 4;
                for (int i = 0; i < count; i++) {
                    double angle = 2 * Math.PI * i / count;
                    PlanePoint point = new PlanePoint(
                            corner.scaled().along() + r * Math.cos(angle),
                            corner.scaled().across() + r * Math.sin(angle));
                    if (place(point)) {
                        avoid(point, point);
                    }
                }
            }
        }
    }

    /** Fills a stretch of the chamber with rows parallel to the orbit, in step with the vertices on it. */
    void addLattice(PlanePoint low, PlanePoint high) {
        int columns = Spacing.count(high.along() - low.along());
        for (int column = 0; column <= columns; column++) {
            for (int row = (int) (low.across() / ROW); row <= high.across() / ROW; row++) {
                double share = (column + (row % 2 == 0 ? 0 : 0.5)) / columns;
                if (share < 1) {
                    place(new PlanePoint(low.towards(high, share).along(), row * ROW));
                }
            }
        }
    }
}

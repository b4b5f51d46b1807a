package org.bendlight.lw.wake;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bendlight.api.model.Section;
import org.hipparchus.util.FastMath;

/**
 * The points of a section at which the chamber's field is tabulated, for a bunch that is off the orbit. They lie on rays from the orbit, at
 * the shares tanh(n/10) of the way to the wall. The resistive wake of a round pipe grows as cosh(n/5) there, so a line between two points errs by 0.5%.
 */
record OffsetMesh(Section section) {
    private static final int RAYS = 32;
    private static final double RING = 0.1;

    /** A bunch within this share of the way to the wall counts as on the orbit. */
    private static final double NEAR = 0.04;

    /** The last ring, at 98% of the way. */
    private static final int RINGS = 23;

    /** By their index, with ring 0 for the orbit. */
    record Node(int ring, int ray) {
        static final Node ORBIT = new Node(0, 0);
    }

    Section.Point point(Node node) {
        double angle = 2 * Math.PI * node.ray() / RAYS;
        double radius = node.ring() == 0 ? 0 : Math.tanh(RING * node.ring()) * wall(angle);
        // A point on an axis has to be exactly there, so that a solver sees the pipe's symmetry.
        return new Section.Point(
                node.ray() % (RAYS / 2) == RAYS / 4 ? 0 : radius * Math.cos(angle),
                node.ray() % (RAYS / 2) == 0 ? 0 : radius * Math.sin(angle));
    }

    /** How far the wall is from the orbit, in the direction at this angle from x towards y. */
    private double wall(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        List<Section.Point> trace = section.trace();
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < trace.size(); i++) {
            Section.Point from = trace.get(i);
            Section.Point to = trace.get((i + 1) % trace.size());
            double before = from.y() * cos - from.x() * sin;
            double after = to.y() * cos - to.x() * sin;
            double along = (after * (from.x() * cos + from.y() * sin) - before * (to.x() * cos + to.y() * sin))
                    / (after - before);
            if (before * after <= 0 && along > 0) {
                nearest = Math.min(nearest, along);
            }
        }
        return nearest;
    }

    /** The weights of the up to four nodes about a point. */
    Map<Node, Double> weights(double x, double y) {
        double angle = Math.atan2(y, x);
        double share = Math.hypot(x, y) / wall(angle);
        if (share < NEAR) {
            return Map.of(Node.ORBIT, 1.0);
        }
        double ring = Math.min(RINGS, FastMath.atanh(Math.min(1, share)) / RING);
        ring = ring < 1 ? (ring - NEAR / RING) / (1 - NEAR / RING) : ring;
        double ray = RAYS * (1 + angle / (2 * Math.PI));
        // The nearest ray alone will do if the point is within a hundredth of the way to the wall from it.
        ray = Math.abs(ray - Math.rint(ray)) * share < NEAR ? Math.rint(ray) : ray;
        Map<Node, Double> weights = new LinkedHashMap<>();
        for (int i = (int) ring; i < ring + 1; i++) {
            for (int j = (int) ray; j < ray + 1; j++) {
                Node node = i == 0 ? Node.ORBIT : new Node(i, j % RAYS);
                weights.merge(node, (1 - Math.abs(ring - i)) * (1 - Math.abs(ray - j)), Double::sum);
            }
        }
        return weights;
    }
}

package org.bendlight.mesh;

import gnu.trove.map.hash.TLongIntHashMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Triangles that meet edge to edge, with their corners anticlockwise. Face {@code 3e + f} of element e runs from its
 * corner f to the next. A face on the boundary may be curved.
 */
public final class TriangleMesh {
    /** The neighbour of a face on the boundary. */
    public static final int NONE = -1;

    /** The true shape of the boundary. */
    @FunctionalInterface
    public interface Boundary {
        /** The curve from one vertex to the next, or empty where the boundary is straight. */
        Optional<Curve> between(int from, int to);
    }

    private final double[] x;
    private final double[] y;
    private final int[] corners;
    private final int[] neighbours;
    private final Map<Integer, Curve> curves = new HashMap<>();

    /** Takes over the arrays: the vertices' coordinates, and three vertices for each element. */
    public TriangleMesh(double[] x, double[] y, int[] corners, Boundary boundary) {
        this.x = x;
        this.y = y;
        this.corners = corners;
        neighbours = new int[corners.length];
        TLongIntHashMap faces = new TLongIntHashMap(corners.length, 0.5f, -1, NONE);
        for (int face = 0; face < corners.length; face++) {
            if (faces.put((long) corners[face] * x.length + corners[next(face)], face) != NONE
                    || !(area(face / 3) > 0)) {
                throw new IllegalArgumentException("Triangle " + face / 3 + " is flat, clockwise or overlaps another");
            }
        }
        for (int face = 0; face < corners.length; face++) {
            neighbours[face] = faces.get((long) corners[next(face)] * x.length + corners[face]);
            if (neighbours[face] == NONE) {
                int curved = face;
                boundary.between(corners[face], corners[next(face)]).ifPresent(curve -> curves.put(curved, curve));
            }
        }
    }

    private static int next(int face) {
        return face % 3 == 2 ? face - 2 : face + 1;
    }

    public int elements() {
        return corners.length / 3;
    }

    /** The first coordinate of a corner, which counts round the element without end. */
    public double x(int element, int corner) {
        return x[corners[3 * element + corner % 3]];
    }

    public double y(int element, int corner) {
        return y[corners[3 * element + corner % 3]];
    }

    /** The same edge as a face of the element on its other side, where it runs the other way; or {@link #NONE}. */
    public int neighbour(int face) {
        return neighbours[face];
    }

    public boolean isCurved(int face) {
        return curves.containsKey(face);
    }

    public boolean hasCurvedFace(int element) {
        return isCurved(3 * element) || isCurved(3 * element + 1) || isCurved(3 * element + 2);
    }

    public Curve edge(int face) {
        Curve curve = curves.get(face);
        return curve != null
                ? curve
                : Curve.line(x[corners[face]], y[corners[face]], x[corners[next(face)]], y[corners[next(face)]]);
    }

    /** The area of the straight triangle through an element's corners. */
    public double area(int element) {
        return twiceArea(3 * element, x(element, 2), y(element, 2)) / 2;
    }

    /** The height of that triangle over a face. */
    public double height(int face) {
        int e = face / 3;
        return 2 * area(e) / Math.hypot(x(e, face + 1) - x(e, face), y(e, face + 1) - y(e, face));
    }

    /** The barycentric coordinate of a point that is 0 on this face's chord and 1 at the opposite corner. */
    public double depth(int face, double px, double py) {
        return twiceArea(face, px, py) / (2 * area(face / 3));
    }

    private double twiceArea(int face, double px, double py) {
        int from = corners[face];
        int to = corners[next(face)];
        return (x[to] - x[from]) * (py - y[from]) - (y[to] - y[from]) * (px - x[from]);
    }

    /** Whether an element holds or touches a point of the domain. */
    public boolean holds(int element, double px, double py) {
        for (int face = 3 * element; face < 3 * element + 3; face++) {
            if (depth(face, px, py) < -1e-9 && !isCurved(face)) {
                return false;
            }
        }
        return true;
    }
}

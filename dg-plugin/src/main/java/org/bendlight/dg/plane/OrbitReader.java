package org.bendlight.dg.plane;

import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.dg.kernel.MaxwellNode;
import org.bendlight.mesh.TriangleMesh;

/**
 * Reads Es on the orbit as the numerical flux has it, {Es} + [Ĥ]/2. That is the value on which the beam works in the
 * scheme, so its integral along the orbit converges much faster than the field does.
 */
final class OrbitReader {
    private static final int HY = MaxwellNode.HY * WIDTH;

    /** The rising s of the vertices on the orbit. */
    final double[] vertices;

    private final WindowBuffer buffer;

    /** The faces on the orbit, as the elements at x &gt; 0 have them. They run towards rising s. */
    private final int[] faces;

    private final double[] points;
    private final double[] weights;

    OrbitReader(WindowBuffer buffer) {
        this.buffer = buffer;
        TriangleMesh mesh = buffer.mesh;
        faces = IntStream.range(0, 3 * mesh.elements())
                .filter(face -> buffer.isOnOrbit(face) && buffer.side(face / 3) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(face -> mesh.x(face / 3, face)))
                .mapToInt(Integer::intValue)
                .toArray();
        vertices = Arrays.stream(faces)
                .boxed()
                .flatMapToDouble(face -> DoubleStream.of(mesh.x(face / 3, face), mesh.x(face / 3, face + 1)))
                .distinct()
                .toArray();
        points = Arrays.copyOf(buffer.operators.r(), buffer.operators.nodesPerFace());
        weights = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            double product = 1;
            for (int j = 0; j < points.length; j++) {
                product *= j == i ? 1 : points[i] - points[j];
            }
            weights[i] = 1 / product;
        }
    }

    /** The flux's Es at the n-th node of a face on the orbit, both of whose elements are in the window. */
    interface Flux {
        double at(int face, int n);
    }

    /** That of a register, which {@code u} reads at the places of the ring. */
    Flux flux(IntToDoubleFunction u, double upwind) {
        return (index, n) -> {
            int above = above(index, n);
            int below = below(index, n);
            double jump = u.applyAsDouble(above + HY)
                    - u.applyAsDouble(below + HY)
                    - u.applyAsDouble(buffer.shiftPlace(faces[index] / 3, n));
            return (u.applyAsDouble(above) + u.applyAsDouble(below) + upwind * jump) / 2;
        };
    }

    void read(Flux flux, double[] s, int from, int to, double[] es) {
        double[] nodal = new double[points.length];
        int loaded = -1;
        for (int i = from; i < to; i++) {
            boolean onLoaded = loaded >= 0 && s[i] >= vertices[loaded] && s[i] < vertices[loaded + 1];
            int index = onLoaded ? loaded : faceAt(s[i]);
            if (index != loaded) {
                loadFace(flux, index, nodal);
                loaded = index;
            }
            es[i] = interpolate(nodal, (s[i] - vertices[index]) / (vertices[index + 1] - vertices[index]));
        }
    }

    /** The number along the orbit of the face that holds s, or of the nearest. */
    int faceAt(double s) {
        int found = Arrays.binarySearch(vertices, s);
        return Math.max(0, Math.min(faces.length - 1, found < 0 ? -found - 2 : found));
    }

    private boolean isActive(int index) {
        return buffer.isActive(faces[index] / 3) && buffer.isActive(buffer.mesh.neighbour(faces[index]) / 3);
    }

    private int above(int index, int n) {
        return buffer.place(faces[index] / 3, buffer.operators.faceNode(faces[index], n));
    }

    private int below(int index, int n) {
        int other = buffer.mesh.neighbour(faces[index]);
        return buffer.place(other / 3, buffer.operators.faceNode(other, points.length - 1 - n));
    }

    private void loadFace(Flux flux, int index, double[] nodal) {
        boolean active = isActive(index);
        for (int n = 0; n < nodal.length; n++) {
            nodal[n] = active ? flux.at(index, n) : 0;
        }
    }

    private double interpolate(double[] nodal, double t) {
        double sum = 0;
        double norm = 0;
        for (int n = 0; n < nodal.length; n++) {
            if (t == points[n]) {
                return nodal[n];
            }
            sum += weights[n] / (t - points[n]) * nodal[n];
            norm += weights[n] / (t - points[n]);
        }
        return sum / norm;
    }
}

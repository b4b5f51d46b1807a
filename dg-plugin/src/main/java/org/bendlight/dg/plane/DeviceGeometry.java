package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.DoubleLanes.LEAD;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import com.google.common.collect.Lists;
import java.util.List;
import org.bendlight.dg.element.NodalOperators;
import org.bendlight.dg.kernel.MaxwellNode;

/**
 * Consecutive {@link ElementGroup}s, packed as {@code maxwell.cl} reads them.
 *
 * @param coefficients for each group its metrics, its normals and the self-field's drive
 * @param places for each group the s of its nodes, and the self-field's profile there, with the sign of the element's side
 * @param links for each face node the place of its neighbour in the ring, its kind, its number along the orbit, and its side
 */
record DeviceGeometry(double[] coefficients, double[] places, int[] links) {
    private static final int WALL = 1;
    private static final int ORBIT = 2;
    private static final int LINK = 4;

    static int coefficientsOfGroup(NodalOperators operators) {
        return WIDTH
                * (operators.nodes() * (MaxwellNode.METRICS + 2) + operators.faceNodes().length * MaxwellNode.NORMALS);
    }

    static int placesOfGroup(NodalOperators operators) {
        return 2 * WIDTH * operators.nodes();
    }

    static int linksOfGroup(NodalOperators operators) {
        return LINK * WIDTH * operators.faceNodes().length;
    }

    /** The groups {@code from} to {@code to − 1} of the mesh, which are in the window. */
    static DeviceGeometry of(WindowBuffer buffer, OrbitReader orbit, int from, int to) {
        NodalOperators operators = buffer.operators;
        DeviceGeometry packed = new DeviceGeometry(
                new double[(to - from) * coefficientsOfGroup(operators)],
                new double[(to - from) * placesOfGroup(operators)],
                new int[(to - from) * linksOfGroup(operators)]);
        for (int n = 0; n < to - from; n++) {
            ElementGroup group = buffer.active.get(from + n - buffer.first);
            packed.putCoefficients(group, n * coefficientsOfGroup(operators));
            packed.putPlaces(buffer, group, from + n, n * placesOfGroup(operators));
            packed.putLinks(operators, orbit, group, n * linksOfGroup(operators));
        }
        return packed;
    }

    /** A group without a drive leaves zeros for it. */
    private void putCoefficients(ElementGroup group, int start) {
        int at = start;
        for (double[] values : List.of(group.metrics, group.normals, group.drive)) {
            if (values.length > 0) {
                System.arraycopy(values, LEAD, coefficients, at, values.length - LEAD);
                at += values.length - LEAD;
            }
        }
    }

    private void putPlaces(WindowBuffer buffer, ElementGroup group, int index, int start) {
        int count = group.positions.length;
        System.arraycopy(group.positions, 0, places, start, count);
        for (int lane = 0; lane < WIDTH; lane++) {
            int element = buffer.elementOrder.elements[index * WIDTH + lane];
            int side = element < 0 ? 0 : buffer.side(element);
            for (int n = lane; n < count; n += WIDTH) {
                places[start + count + n] = side * buffer.selfField.profile(group.offsets[n]);
            }
        }
    }

    private void putLinks(NodalOperators operators, OrbitReader orbit, ElementGroup group, int start) {
        for (int n = 0; n < group.sources.length; n++) {
            // A lane without a triangle has no neighbour. Its metrics are zero, so it may read any place in the ring.
            links[start + LINK * n] = Math.max(0, group.sources[n] - LEAD);
        }
        group.walls.forEach(node -> mark(start, node.place(), WALL, 0, node.side()));
        // The nodes of a face come one after the other.
        int perFace = operators.nodesPerFace();
        for (List<ElementGroup.OnOrbit> face : Lists.partition(group.orbit, perFace)) {
            int first = perFace
                    * orbit.faceAt((face.get(0).s() + face.get(perFace - 1).s()) / 2);
            for (int n = 0; n < perFace; n++) {
                mark(start, face.get(n).place(), ORBIT, first + n, face.get(n).side());
            }
        }
    }

    private void mark(int start, int place, int kind, int number, int side) {
        int at = start + LINK * (place / (MaxwellNode.FIELDS * WIDTH) * WIDTH + place % WIDTH);
        links[at + 1] = kind;
        links[at + 2] = number;
        links[at + 3] = side;
    }
}

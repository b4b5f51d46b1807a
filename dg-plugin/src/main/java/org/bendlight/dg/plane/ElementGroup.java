package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.DoubleLanes.LEAD;
import static org.bendlight.dg.kernel.MaxwellNode.FIELDS;
import static org.bendlight.dg.kernel.MaxwellNode.METRICS;
import static org.bendlight.dg.kernel.MaxwellNode.NORMALS;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.element.NodalOperators;
import org.bendlight.dg.kernel.DoubleMaxwellKernel;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.algebra.Vectors;

/** The geometry of one group of elements, as {@link DoubleMaxwellKernel} reads it. It is made as the window reaches it. */
final class ElementGroup {
    /**
     * A face node on the orbit.
     *
     * @param place that of its outer Es in the kernel, after the lead
     * @param shift that of its shift in a register
     * @param side +1 if the element lies at x &gt; 0
     */
    record OnOrbit(int place, int shift, double s, int side) {}

    /** A face node on a wall, with the place of its outer Es in the kernel, and the self-field's profile there. */
    record OnWall(int place, double s, double profile, int side) {}

    final double[] metrics;
    final double[] normals;
    final int[] sources;

    final List<OnWall> walls = new ArrayList<>();

    /** The s of each node and lane, and the least and greatest of them. */
    final double[] positions;

    final DoubleSummaryStatistics span = new DoubleSummaryStatistics();

    /** The x of each node and lane. */
    final double[] offsets;

    /** For each node, a vector of the self-field's source in Ex and Hy, then one of that in Hx and −Ey; or empty. */
    final double[] drive;

    final List<OnOrbit> orbit = new ArrayList<>();

    /** One over the least physical height of an element. */
    final double inverseHeight;

    final DoubleMaxwellKernel.Geometry geometry;

    ElementGroup(WindowBuffer buffer, int group) {
        NodalOperators operators = buffer.operators;
        metrics = new double[LEAD + operators.nodes() * METRICS * WIDTH];
        normals = new double[LEAD + operators.faceNodes().length * NORMALS * WIDTH];
        sources = new int[operators.faceNodes().length * WIDTH];
        positions = new double[operators.nodes() * WIDTH];
        offsets = new double[positions.length];
        double[] source = new double[LEAD + 2 * positions.length];
        double largest = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            int element = buffer.elementOrder.elements[group * WIDTH + lane];
            if (element >= 0) {
                double[][] places = operators.place(buffer.mesh, element);
                measure(operators, places, buffer.curvature(element), lane);
                largest = Math.max(largest, orient(operators, lane));
                connect(buffer, element, places, lane);
                for (int n = 0; n < operators.nodes(); n++) {
                    positions[n * WIDTH + lane] = places[0][n];
                    offsets[n * WIDTH + lane] = places[1][n];
                    span.accept(places[0][n]);
                    double weight = buffer.selfField.drive(places[1][n], buffer.curvature(element));
                    source[LEAD + 2 * n * WIDTH + lane] = buffer.side(element) * weight;
                    source[LEAD + (2 * n + 1) * WIDTH + lane] = weight;
                }
            }
        }
        drive = Arrays.stream(source).allMatch(value -> value == 0) ? new double[0] : source;
        inverseHeight = largest;
        geometry = new DoubleMaxwellKernel.Geometry(metrics, METRICS * WIDTH, normals, sources, drive);
    }

    private void measure(NodalOperators operators, double[][] places, double curvature, int lane) {
        int nodes = operators.nodes();
        for (int n = 0; n < nodes; n++) {
            double sByR = 0;
            double sByT = 0;
            double xByR = 0;
            double xByT = 0;
            for (int j = 0; j < nodes; j++) {
                // Differences keep the digits that a large s would take.
                double s = places[0][j] - places[0][n];
                double x = places[1][j] - places[1][n];
                sByR += operators.byR().data[n * nodes + j] * s;
                sByT += operators.byS().data[n * nodes + j] * s;
                xByR += operators.byR().data[n * nodes + j] * x;
                xByT += operators.byS().data[n * nodes + j] * x;
            }
            double eta = 1 + curvature * places[1][n];
            double weight = eta * (sByR * xByT - sByT * xByR);
            if (!(weight > 0)) {
                throw new RunFailedException(
                        "A curved element folds over near s = " + Dimension.LENGTH.format(places[0][n]) + ", x = "
                                + Dimension.LENGTH.format(places[1][n]) + ". Give a smaller discretization.size.");
            }
            double[] metric = {xByT, -eta * sByT, -xByR, eta * sByR, 1 / weight};
            for (int m = 0; m < METRICS; m++) {
                metrics[LEAD + (n * METRICS + m) * WIDTH + lane] = metric[m];
            }
        }
    }

    /** Finds the normals from the metric, so that they are the physical ones also on a slanted wall in a bend. */
    private double orient(NodalOperators operators, int lane) {
        double[] inverse = new double[3];
        for (int n = 0; n < operators.faceNodes().length; n++) {
            int face = n / operators.nodesPerFace();
            int m = LEAD + operators.faceNodes()[n] * METRICS * WIDTH + lane;
            double alongR = face == 0 ? 0 : face == 1 ? 1 : -1;
            double alongT = face == 0 ? -1 : face == 1 ? 1 : 0;
            double ns = alongR * metrics[m] + alongT * metrics[m + 2 * WIDTH];
            double nx = alongR * metrics[m + WIDTH] + alongT * metrics[m + 3 * WIDTH];
            double length = Math.sqrt(ns * ns + nx * nx);
            normals[LEAD + n * NORMALS * WIDTH + lane] = ns / length;
            normals[LEAD + (n * NORMALS + 1) * WIDTH + lane] = nx / length;
            normals[LEAD + (n * NORMALS + 2) * WIDTH + lane] = length / 2;
            inverse[face] = Math.max(inverse[face], length * metrics[m + 4 * WIDTH]);
        }
        // On a lattice of equilateral triangles, the three faces add up to more than any one of them.
        return Math.max(Arrays.stream(inverse).max().orElseThrow(), Math.sqrt(Vectors.dot(inverse, inverse) / 2));
    }

    private void connect(WindowBuffer buffer, int element, double[][] places, int lane) {
        int side = buffer.side(element);
        int perFace = buffer.operators.nodesPerFace();
        int[] faceNodes = buffer.operators.faceNodes();
        for (int n = 0; n < faceNodes.length; n++) {
            int face = 3 * element + n / perFace;
            int other = buffer.mesh.neighbour(face);
            int place = n * FIELDS * WIDTH + lane;
            double s = places[0][faceNodes[n]];
            if (other == TriangleMesh.NONE) {
                sources[n * WIDTH + lane] = buffer.place(element, faceNodes[n]);
                walls.add(new OnWall(place, s, buffer.selfField.profile(places[1][faceNodes[n]]), side));
            } else {
                int opposite = buffer.operators.faceNode(other, perFace - 1 - n % perFace);
                sources[n * WIDTH + lane] = buffer.place(other / 3, opposite);
                if (buffer.isOnOrbit(face)) {
                    orbit.add(new OnOrbit(place, buffer.shiftPlace(element, n % perFace), s, side));
                }
            }
        }
    }
}

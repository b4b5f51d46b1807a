package org.bendlight.dg.element;

import java.util.List;
import java.util.Optional;
import org.bendlight.mesh.Curve;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.algebra.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The matrices of the nodal DG method on the reference triangle. Its faces are s = 0, r + s = 1 and r = 0.
 *
 * @param faceNodes the nodes of the three faces in turn, each in the direction of its face
 * @param lift the inverse mass matrix times the faces' mass matrices, for faces of unit length
 */
public record NodalOperators(
        ReferenceTriangle reference,
        int[] faceNodes,
        DMatrixRMaj byR,
        DMatrixRMaj byS,
        DMatrixRMaj mass,
        DMatrixRMaj lift) {
    public static NodalOperators of(int order) {
        ReferenceTriangle reference = new ReferenceTriangle(order);
        TriangleMesh triangle = new TriangleMesh(
                new double[] {0, 1, 0}, new double[] {0, 0, 1}, new int[] {0, 1, 2}, (from, to) -> Optional.empty());
        GaussRule gauss = GaussRule.of(order + 2);
        AreaRule area = AreaRule.over(triangle, 0, gauss);
        DMatrixRMaj values = reference.values(area.x(), area.y());
        DMatrixRMaj mass = Matrices.integrals(values, area.weights(), values);
        int[] faceNodes = new int[3 * (order + 1)];
        DMatrixRMaj faceMasses = new DMatrixRMaj(mass.numRows, faceNodes.length);
        for (int face = 0; face < 3; face++) {
            List<Curve.Point> points = gauss.along(triangle.edge(face));
            DMatrixRMaj onFace = reference.values(
                    points.stream().mapToDouble(Curve.Point::x).toArray(),
                    points.stream().mapToDouble(Curve.Point::y).toArray());
            DMatrixRMaj faceMass = Matrices.integrals(onFace, gauss.weights(), onFace);
            for (int i = 0; i <= order; i++) {
                int column = face * (order + 1) + i;
                faceNodes[column] = face == 0
                        ? reference.node(i, 0)
                        : face == 1 ? reference.node(order - i, i) : reference.node(0, order - i);
                CommonOps_DDRM.insert(
                        CommonOps_DDRM.extractColumn(faceMass, faceNodes[column], null), faceMasses, 0, column);
            }
        }
        ReferenceTriangle.Table table = reference.at(reference.r, reference.s);
        DMatrixRMaj lift = Matrices.times(Matrices.inverse(mass), faceMasses);
        return new NodalOperators(reference, faceNodes, table.byFirst(), table.bySecond(), mass, lift);
    }

    public int nodes() {
        return reference.r.length;
    }

    /** The first coordinate of each node. */
    public double[] r() {
        return reference.r.clone();
    }

    /** The i-th node along a face, which may be that of any element of a mesh. */
    public int faceNode(int face, int i) {
        return faceNodes[face % 3 * nodesPerFace() + i];
    }

    public int nodesPerFace() {
        return faceNodes.length / 3;
    }

    /**
     * The two coordinates of an element's nodes. A curved face bends the element by a blend that is smooth up to the
     * opposite corner, which keeps the full order.
     */
    public double[][] place(TriangleMesh mesh, int element) {
        double[][] places = new double[2][nodes()];
        for (int n = 0; n < nodes(); n++) {
            double[] share = {1 - reference.r[n] - reference.s[n], reference.r[n], reference.s[n]};
            for (int f = 0; f < 3; f++) {
                places[0][n] += share[f] * mesh.x(element, f);
                places[1][n] += share[f] * mesh.y(element, f);
                double product = share[f] * share[(f + 1) % 3];
                if (product > 1e-12 && mesh.isCurved(3 * element + f)) {
                    double t = (1 + share[(f + 1) % 3] - share[f]) / 2;
                    Curve.Point point = mesh.edge(3 * element + f).at(t);
                    double blend = product / (t * (1 - t));
                    places[0][n] += blend * (point.x() - (1 - t) * mesh.x(element, f) - t * mesh.x(element, f + 1));
                    places[1][n] += blend * (point.y() - (1 - t) * mesh.y(element, f) - t * mesh.y(element, f + 1));
                }
            }
        }
        return places;
    }

    /** The Lagrange polynomials of an element at a point. On a curved element, a fixed-point iteration inverts the map. */
    public double[] basisAt(TriangleMesh mesh, int element, double x, double y) {
        double[] atR = {mesh.depth(3 * element + 2, x, y)};
        double[] atS = {mesh.depth(3 * element, x, y)};
        double[] basis = reference.values(atR, atS).data;
        if (mesh.hasCurvedFace(element)) {
            double[][] places = place(mesh, element);
            for (int iteration = 0; iteration < 12; iteration++) {
                double foundX = Vectors.dot(basis, places[0]);
                double foundY = Vectors.dot(basis, places[1]);
                double missR = mesh.depth(3 * element + 2, x, y) - mesh.depth(3 * element + 2, foundX, foundY);
                double missS = mesh.depth(3 * element, x, y) - mesh.depth(3 * element, foundX, foundY);
                if (Math.abs(missR) + Math.abs(missS) < 1e-10) {
                    break;
                }
                atR[0] += missR;
                atS[0] += missS;
                basis = reference.values(atR, atS).data;
            }
        }
        return basis;
    }
}

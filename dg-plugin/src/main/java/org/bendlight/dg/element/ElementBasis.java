package org.bendlight.dg.element;

import java.util.Arrays;
import org.bendlight.mesh.TriangleMesh;
import org.ejml.data.DMatrixRMaj;

/**
 * The nodal polynomials of one element, combined so that its mass matrix is the identity. They are polynomials in the
 * mesh's own coordinates also on a curved element, which keeps the full order there.
 */
public final class ElementBasis {
    private final ReferenceTriangle reference;
    private final TriangleMesh mesh;
    private final int element;
    private final DMatrixRMaj orthonormaliser;

    public ElementBasis(ReferenceTriangle reference, TriangleMesh mesh, int element, AreaRule rule) {
        this.reference = reference;
        this.mesh = mesh;
        this.element = element;
        orthonormaliser = Matrices.orthonormaliser(nodal(element, rule.x(), rule.y()), rule.weights());
    }

    private DMatrixRMaj nodal(int on, double[] x, double[] y) {
        return reference.values(depths(3 * on + 2, x, y), depths(3 * on, x, y));
    }

    private double[] depths(int face, double[] x, double[] y) {
        double[] depths = new double[x.length];
        Arrays.setAll(depths, i -> mesh.depth(face, x[i], y[i]));
        return depths;
    }

    /** The functions at some points, when moved onto the element {@code on}, which has the same shape. */
    public DMatrixRMaj values(int on, double[] x, double[] y) {
        return Matrices.times(nodal(on, x, y), orthonormaliser);
    }

    /** The functions with their derivatives by the two coordinates of the mesh. */
    public ReferenceTriangle.Table at(double[] x, double[] y) {
        ReferenceTriangle.Table table = reference
                .at(depths(3 * element + 2, x, y), depths(3 * element, x, y))
                .times(orthonormaliser);
        double scale = 1 / (2 * mesh.area(element));
        double x1 = scale * (mesh.x(element, 1) - mesh.x(element, 0));
        double y1 = scale * (mesh.y(element, 1) - mesh.y(element, 0));
        double x2 = scale * (mesh.x(element, 2) - mesh.x(element, 0));
        double y2 = scale * (mesh.y(element, 2) - mesh.y(element, 0));
        return new ReferenceTriangle.Table(
                table.values(),
                Matrices.sum(y2, table.byFirst(), -y1, table.bySecond()),
                Matrices.sum(-x2, table.byFirst(), x1, table.bySecond()));
    }
}

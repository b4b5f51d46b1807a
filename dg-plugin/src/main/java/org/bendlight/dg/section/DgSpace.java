package org.bendlight.dg.section;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.dg.element.AreaRule;
import org.bendlight.dg.element.ElementBasis;
import org.bendlight.dg.element.GaussRule;
import org.bendlight.dg.element.Matrices;
import org.bendlight.dg.element.ReferenceTriangle;
import org.bendlight.mesh.Curve;
import org.bendlight.mesh.PointLocator;
import org.bendlight.mesh.TriangleMesh;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The polynomials on a mesh of the cross-section, and each element's share of the scalar operators.
 *
 * <p>The Laplacian is the symmetric interior penalty form in its hybrid version, with a trace û on each edge:
 *
 * <pre>
 * a(u, v) = Σ ∬ ∇u·∇v − ∮ ∂ₙu (v − v̂) − ∮ ∂ₙv (u − û) + ∮ τ (u − û)(v − v̂),     τ = 2(N + 1)²/height.
 * </pre>
 *
 * Eliminating û edge by edge gives an ordinary DG flux with half that penalty, for explicit steps. Keeping it makes the
 * sparse factors for implicit steps several times smaller.
 */
final class DgSpace {
    /** A regular grid has few shapes, and a mapped one is not worth remembering. */
    private static final int MAX_SHAPES = 16;

    /**
     * What elements of one shape have in common. Positions count from the first corner.
     *
     * @param values the basis at the points of {@code rule}
     * @param fluxes for each face, ∂ₙφ − τφ at its Gauss points
     */
    record Shape(
            ElementBasis basis,
            AreaRule rule,
            DMatrixRMaj values,
            DMatrixRMaj stiffness,
            DMatrixRMaj position,
            List<DMatrixRMaj> fluxes) {}

    final TriangleMesh mesh;
    final ReferenceTriangle reference;
    final GaussRule gauss;
    final int nodes;
    final boolean upperHalf;
    private final GaussRule fine;
    final ElementBasis[] bases;
    private final Map<List<Float>, Shape> shapes = new HashMap<>();
    final Supplier<PointLocator> locator;

    DgSpace(TriangleMesh mesh, int order, boolean upperHalf) {
        this.mesh = mesh;
        this.upperHalf = upperHalf;
        reference = new ReferenceTriangle(order);
        nodes = ReferenceTriangle.nodes(order);
        gauss = GaussRule.of(order + 3);
        fine = GaussRule.of(order + 14);
        bases = new ElementBasis[mesh.elements()];
        locator = Suppliers.memoize(() -> new PointLocator(mesh));
    }

    /** The basis is orthonormal on the mesh. On half the section, this factor relates it to the whole. */
    double symmetry() {
        return upperHalf ? Math.sqrt(2) : 1;
    }

    double penalty(int face) {
        return 2 * Math.pow(reference.order() + 1, 2) / mesh.height(face);
    }

    /** An element's operators. Called for each element during assembly, by one thread. */
    Shape shape(int element) {
        List<Float> key = new ArrayList<>();
        for (int corner = 1; corner < 3; corner++) {
            key.add((float) (mesh.x(element, corner) - mesh.x(element, 0)));
            key.add((float) (mesh.y(element, corner) - mesh.y(element, 0)));
        }
        boolean straight = !mesh.hasCurvedFace(element);
        Shape known = straight ? shapes.get(key) : null;
        Shape shape = known == null ? integrate(element) : known;
        if (straight && shapes.size() < MAX_SHAPES) {
            shapes.put(key, shape);
        }
        bases[element] = shape.basis();
        return shape;
    }

    private Shape integrate(int element) {
        AreaRule rule = AreaRule.over(mesh, element, gauss);
        ElementBasis basis = new ElementBasis(reference, mesh, element, rule);
        ReferenceTriangle.Table table = basis.at(rule.x(), rule.y());
        DMatrixRMaj stiffness = Matrices.stiffness(table.byFirst(), table.bySecond(), rule.weights());
        List<DMatrixRMaj> fluxes = new ArrayList<>();
        for (int face = 3 * element; face < 3 * element + 3; face++) {
            List<Curve.Point> points = gauss.along(mesh.edge(face));
            ReferenceTriangle.Table edge = basis.at(each(points, Curve.Point::x), each(points, Curve.Point::y));
            DMatrixRMaj normal = Matrices.sum(
                    1, Matrices.scaledRows(each(points, Curve.Point::normalX), edge.byFirst()),
                    1, Matrices.scaledRows(each(points, Curve.Point::normalY), edge.bySecond()));
            DMatrixRMaj flux = Matrices.sum(1, normal, -penalty(face), edge.values());
            double[] lengths = weighted(points, point -> 1);
            CommonOps_DDRM.subtractEquals(stiffness, Matrices.integrals(edge.values(), lengths, flux));
            CommonOps_DDRM.subtractEquals(stiffness, Matrices.integrals(normal, lengths, edge.values()));
            fluxes.add(flux);
        }
        AreaRule local = new AreaRule(
                Arrays.stream(rule.x()).map(x -> x - mesh.x(element, 0)).toArray(),
                Arrays.stream(rule.y()).map(y -> y - mesh.y(element, 0)).toArray(),
                rule.weights());
        DMatrixRMaj position =
                Matrices.integrals(table.values(), rule.weights(), Matrices.scaledRows(local.x(), table.values()));
        return new Shape(basis, local, table.values(), stiffness, position, fluxes);
    }

    static double[] each(List<Curve.Point> points, ToDoubleFunction<Curve.Point> value) {
        double[] values = new double[points.size()];
        Arrays.setAll(values, i -> value.applyAsDouble(points.get(i)));
        return values;
    }

    /** A function at an edge's Gauss points, times their weights in the integral along it. */
    double[] weighted(List<Curve.Point> points, ToDoubleFunction<Curve.Point> value) {
        double[] weighted = each(points, value);
        Arrays.setAll(
                weighted, i -> weighted[i] * (gauss.weights()[i] * points.get(i).speed()));
        return weighted;
    }

    /** The integrals of the basis against the two components of Eᵇ = (x, y)/r², then against those of x·Eᵇ. */
    double[][] beamIntegrals(int element, Shape shape) {
        double x0 = mesh.x(element, 0);
        double y0 = mesh.y(element, 0);
        double diameter = IntStream.range(0, 3)
                .mapToDouble(f -> 2 * mesh.area(element) / mesh.height(3 * element + f))
                .max()
                .orElseThrow();
        if (Math.hypot(x0, y0) > 2.5 * diameter) {
            return beamIntegrals(shape.rule(), x0, y0, shape.values());
        }
        AreaRule rule = mesh.holds(element, 0, 0)
                ? AreaRule.around(mesh, element, 0, 0, fine)
                : AreaRule.over(mesh, element, fine);
        return beamIntegrals(rule, 0, 0, shape.basis().values(element, rule.x(), rule.y()));
    }

    private static double[][] beamIntegrals(AreaRule rule, double x0, double y0, DMatrixRMaj values) {
        double[][] weighted = new double[4][rule.weights().length];
        for (int i = 0; i < rule.weights().length; i++) {
            double x = x0 + rule.x()[i];
            double y = y0 + rule.y()[i];
            double weight = rule.weights()[i] / (x * x + y * y);
            weighted[0][i] = weight * x;
            weighted[1][i] = weight * y;
            weighted[2][i] = weight * x * x;
            weighted[3][i] = weight * x * y;
        }
        return Arrays.stream(weighted)
                .map(field -> Matrices.integrals(values, field))
                .toArray(double[][]::new);
    }

    /**
     * Evaluates a field at points, averaged where elements meet.
     *
     * @param components the axes of the field's components, 0 for x and 1 for y, in the order of each element's unknowns
     */
    TransverseField sample(int[] components, double[] re, double[] im, double[] x, double[] y) {
        TransverseField field = TransverseField.zero(x.length);
        double[][] out = {field.reX(), field.imX(), field.reY(), field.imY()};
        for (int i = 0; i < x.length; i++) {
            double height = upperHalf ? Math.abs(y[i]) : y[i];
            int[] elements = locator.get().elementsAt(x[i], height);
            for (int element : elements) {
                double[] basis = bases[element].values(element, new double[] {x[i]}, new double[] {height}).data;
                for (int c = 0; c < components.length; c++) {
                    double weight =
                            (upperHalf && components[c] == 1 ? Math.signum(y[i]) : 1) / (elements.length * symmetry());
                    int first = (element * components.length + c) * nodes;
                    for (int n = 0; n < nodes; n++) {
                        out[2 * components[c]][i] += weight * basis[n] * re[first + n];
                        out[2 * components[c] + 1][i] += weight * basis[n] * im[first + n];
                    }
                }
            }
        }
        return field;
    }
}

package org.bendlight.dg.waveguide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.model.Section;
import org.bendlight.dg.element.GaussRule;
import org.bendlight.dg.element.Matrices;
import org.bendlight.dg.element.NodalOperators;
import org.bendlight.dg.element.ReferenceTriangle;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.bendlight.mesh.algebra.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Continuous, isoparametric finite elements of high order on a section. On its upper half, all integrals count twice.
 *
 * <p>The mass matrix is Rᵀ·R, where R takes the unknowns to a basis that is orthonormal on each element. So Euclidean products of such
 * "orthonormal values" are integrals over the section.
 */
final class ScalarSpace {
    static final int ORDER = 6;
    static final int NODES = ReferenceTriangle.nodes(ORDER);

    static final NodalOperators OPERATORS = NodalOperators.of(ORDER);
    private static final GaussRule RULE = GaussRule.of(ORDER + 2);

    /** The unknowns on the wall, and those on the plane of symmetry. */
    final BitSet wall = new BitSet();

    final BitSet plane = new BitSet();
    /** By element and node. */
    final int[][] unknowns;

    final int orbit;
    final int size;

    /** ∫ ∇u·∇v, and the same with a factor x. */
    final SparseMatrix stiffness;

    final SparseMatrix xStiffness;

    /** ∫ (e_s × ∇u)·∇v for the row u and the column v, and the same with a factor x. Both are antisymmetric. */
    final SparseMatrix twist;

    final SparseMatrix xTwist;

    private final TriangleMesh mesh;
    private final double copies;

    private final double[][][] factors;
    private final List<Integer> wallFaces = new ArrayList<>();

    ScalarSpace(TriangleMesh mesh, boolean upperHalf) {
        this.mesh = mesh;
        copies = upperHalf ? 2 : 1;
        unknowns = new int[mesh.elements()][NODES];
        Map<Section.Point, Integer> vertices = new HashMap<>();
        size = number(vertices);
        orbit = Objects.requireNonNull(vertices.get(new Section.Point(0, 0)));
        for (int face = 0; face < 3 * mesh.elements(); face++) {
            if (mesh.neighbour(face) == TriangleMesh.NONE) {
                boolean onPlane = upperHalf && mesh.y(face / 3, face) == 0 && mesh.y(face / 3, face + 1) == 0;
                for (int i = 0; i <= ORDER; i++) {
                    (onPlane ? plane : wall).set(unknowns[face / 3][OPERATORS.faceNode(face, i)]);
                }
                if (!onPlane) {
                    wallFaces.add(face);
                }
            }
        }
        factors = new double[mesh.elements()][][];
        List<SparseMatrix> matrices = assemble();
        stiffness = matrices.get(0);
        xStiffness = matrices.get(1);
        twist = matrices.get(2);
        xTwist = matrices.get(3);
    }

    /** Gives neighbours the same unknowns where they meet, and returns the count. */
    private int number(Map<Section.Point, Integer> vertices) {
        int count = 0;
        for (int e = 0; e < mesh.elements(); e++) {
            Arrays.fill(unknowns[e], -1);
            for (int face = 3 * e; face < 3 * e + 3; face++) {
                int next = count;
                int vertex = vertices.computeIfAbsent(
                        new Section.Point(mesh.x(e, face) + 0.0, mesh.y(e, face) + 0.0), point -> next);
                unknowns[e][OPERATORS.faceNode(face, 0)] = vertex;
                count += vertex == next ? 1 : 0;
                int other = mesh.neighbour(face);
                for (int i = 1; i < ORDER; i++) {
                    unknowns[e][OPERATORS.faceNode(face, i)] = other != TriangleMesh.NONE && other < face
                            ? unknowns[other / 3][OPERATORS.faceNode(other, ORDER - i)]
                            : count++;
                }
            }
            for (int n = 0; n < NODES; n++) {
                unknowns[e][n] = unknowns[e][n] < 0 ? count++ : unknowns[e][n];
            }
        }
        return count;
    }

    private List<SparseMatrix> assemble() {
        int n = RULE.size();
        double[] s =
                IntStream.range(0, n * n).mapToDouble(q -> RULE.points()[q / n]).toArray();
        double[] r = IntStream.range(0, n * n)
                .mapToDouble(q -> RULE.points()[q % n] * (1 - s[q]))
                .toArray();
        ReferenceTriangle.Table table = OPERATORS.reference().at(r, s);
        List<SparseMatrix.Builder> builders = IntStream.range(0, 4)
                .mapToObj(matrix -> new SparseMatrix.Builder(mesh.elements() * NODES * NODES))
                .toList();
        for (int e = 0; e < mesh.elements(); e++) {
            double[][] places = OPERATORS.place(mesh, e);
            double[] x = at(table.values(), places[0], 0);
            Gradients gradients = Gradients.of(table.byFirst(), table.bySecond(), places);
            double[] weights = new double[n * n];
            Arrays.setAll(
                    weights,
                    q -> copies * RULE.weights()[q / n] * RULE.weights()[q % n] * (1 - s[q]) * gradients.jacobians[q]);
            factors[e] = Matrices.inverse(Matrices.orthonormaliser(table.values(), weights))
                    .get2DData();
            for (int power = 0; power < 2; power++) {
                DMatrixRMaj crossed = Matrices.integrals(gradients.byX, weights, gradients.byY);
                add(builders.get(power), e, Matrices.stiffness(gradients.byX, gradients.byY, weights));
                add(builders.get(2 + power), e, Matrices.sum(1, crossed, -1, CommonOps_DDRM.transpose(crossed, null)));
                Arrays.setAll(weights, q -> weights[q] * x[q]);
            }
        }
        return builders.stream().map(builder -> builder.build(size)).toList();
    }

    /** The basis's derivatives by x and y at some points of an element, and the Jacobians there. */
    record Gradients(DMatrixRMaj byX, DMatrixRMaj byY, double[] jacobians) {
        /** From its derivatives in the reference triangle, and the places of the element's nodes. */
        static Gradients of(DMatrixRMaj byR, DMatrixRMaj byS, double[][] places) {
            double[] xR = at(byR, places[0], places[0][0]);
            double[] xS = at(byS, places[0], places[0][0]);
            double[] yR = at(byR, places[1], places[1][0]);
            double[] yS = at(byS, places[1], places[1][0]);
            double[] jacobians = new double[xR.length];
            Arrays.setAll(jacobians, q -> xR[q] * yS[q] - xS[q] * yR[q]);
            DMatrixRMaj byX = Matrices.sum(1, Matrices.scaledRows(yS, byR), -1, Matrices.scaledRows(yR, byS));
            DMatrixRMaj byY = Matrices.sum(1, Matrices.scaledRows(xR, byS), -1, Matrices.scaledRows(xS, byR));
            CommonOps_DDRM.divideRows(jacobians, byX);
            CommonOps_DDRM.divideRows(jacobians, byY);
            return new Gradients(byX, byY, jacobians);
        }
    }

    /** A function at the points of a table. Taking off an origin keeps the digits of a tiny element's derivatives. */
    static double[] at(DMatrixRMaj table, double[] nodal, double origin) {
        double[] values = new double[table.numRows];
        for (int q = 0; q < values.length; q++) {
            for (int i = 0; i < nodal.length; i++) {
                values[q] += table.get(q, i) * (nodal[i] - origin);
            }
        }
        return values;
    }

    private void add(SparseMatrix.Builder matrix, int element, DMatrixRMaj block) {
        for (int i = 0; i < NODES; i++) {
            for (int j = 0; j < NODES; j++) {
                matrix.add(unknowns[element][i], unknowns[element][j], block.get(i, j));
            }
        }
    }

    /** The stiffness, with the identity in the rows and columns of some unknowns. */
    SparseMatrix constrained(BitSet fixed) {
        SparseMatrix.Builder matrix = new SparseMatrix.Builder(mesh.elements() * NODES * NODES);
        BitSet[] done = new BitSet[size];
        Arrays.setAll(done, row -> new BitSet());
        for (int[] element : unknowns) {
            for (int row : element) {
                for (int column : element) {
                    if (!fixed.get(row) && !fixed.get(column) && !done[row].get(column)) {
                        done[row].set(column);
                        matrix.add(row, column, stiffness.get(row, column));
                    }
                }
            }
        }
        fixed.stream().forEach(row -> matrix.add(row, row, 1));
        return matrix.build(size);
    }

    /** The function that has the given values on the wall, and is zero at all other nodes. */
    double[] onWall(DoubleBinaryOperator function) {
        double[] values = new double[size];
        for (int face : wallFaces) {
            double[][] places = OPERATORS.place(mesh, face / 3);
            for (int i = 0; i <= ORDER; i++) {
                int n = OPERATORS.faceNode(face, i);
                values[unknowns[face / 3][n]] = function.applyAsDouble(places[0][n], places[1][n]);
            }
        }
        return values;
    }

    /** R·u. */
    double[] orthonormal(double[] nodal) {
        double[] values = new double[mesh.elements() * NODES];
        double[] local = new double[NODES];
        for (int e = 0; e < mesh.elements(); e++) {
            for (int i = 0; i < NODES; i++) {
                local[i] = nodal[unknowns[e][i]];
            }
            for (int i = 0; i < NODES; i++) {
                values[e * NODES + i] = Vectors.dot(factors[e][i], local);
            }
        }
        return values;
    }

    /** Rᵀ·y: the integrals of a function with each basis function. */
    double[] load(double[] orthonormal) {
        double[] load = new double[size];
        for (int e = 0; e < mesh.elements(); e++) {
            double[] local =
                    Vectors.combination(Arrays.copyOfRange(orthonormal, e * NODES, (e + 1) * NODES), factors[e]);
            for (int i = 0; i < NODES; i++) {
                load[unknowns[e][i]] += local[i];
            }
        }
        return load;
    }

    /** Functions on the wall that are orthonormal along it, as columns of values at its unknowns in their order. */
    DMatrixRMaj wallPatterns() {
        int[] onWall = wall.stream().toArray();
        int n = RULE.size();
        ReferenceTriangle.Table edge = OPERATORS.reference().at(RULE.points(), new double[n]);
        DMatrixRMaj values = new DMatrixRMaj(n * wallFaces.size(), onWall.length);
        double[] weights = new double[values.numRows];
        for (int f = 0; f < wallFaces.size(); f++) {
            int face = wallFaces.get(f);
            for (int q = 0; q < n; q++) {
                double speed = mesh.edge(face).at(RULE.points()[q]).speed();
                weights[f * n + q] = copies * RULE.weights()[q] * speed;
                for (int i = 0; i <= ORDER; i++) {
                    int column = Arrays.binarySearch(onWall, unknowns[face / 3][OPERATORS.faceNode(face, i)]);
                    values.set(f * n + q, column, edge.values().get(q, OPERATORS.faceNode(0, i)));
                }
            }
        }
        return Matrices.orthonormaliser(values, weights);
    }
}

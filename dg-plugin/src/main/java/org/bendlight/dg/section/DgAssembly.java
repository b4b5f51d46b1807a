package org.bendlight.dg.section;

import java.util.Arrays;
import java.util.List;
import org.bendlight.dg.element.Matrices;
import org.bendlight.mesh.Curve;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.algebra.Elimination;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * Gathers the DG operator for one or both components of the field, element by element.
 *
 * <p>Inside, each component has its own trace. On the wall the trace is n·û, which makes the tangential field vanish;
 * div u = 0 then reads ∂ₙuₙ + κ·uₙ = 0, and adds ∮ κ·û·v̂. On the plane y = 0 the trace is along x. The traces of each
 * edge are scaled so that their own block of K is the identity.
 *
 * <p>The same K gives the initial field Eʳ(0), which is harmonic and cancels the tangential part of Eᵇ on the wall.
 */
final class DgAssembly {
    final DgSpace space;
    final int[] components;

    /** The unknowns of one element, and of all of them. The traces follow. */
    final int local;

    final int unknowns;

    /** For each face and component, the number of its first trace unknown; −1 where there is none. */
    final int[] traces;

    final int size;
    final double[] initialLoad;
    final double[] beam;
    final double[] source;
    private final int perEdge;
    private final SparseMatrix.Builder stiffness;
    private final SparseMatrix.Builder position;
    private final DMatrixRMaj legendre;
    private final DMatrixRMaj legendreBackwards;

    DgAssembly(DgSpace space, int... components) {
        this.space = space;
        this.components = components;
        perEdge = space.reference.order() + 1;
        local = components.length * space.nodes;
        unknowns = local * space.mesh.elements();
        traces = new int[3 * space.mesh.elements() * components.length];
        size = numberTraces();
        initialLoad = new double[size];
        beam = new double[unknowns];
        source = new double[unknowns];
        stiffness = new SparseMatrix.Builder(unknowns * (space.nodes + 6 * perEdge) + (size - unknowns) * perEdge);
        position = new SparseMatrix.Builder(unknowns * space.nodes);
        legendre = space.reference.legendre(space.gauss.points());
        legendreBackwards = space.reference.legendre(
                Arrays.stream(space.gauss.points()).map(t -> 1 - t).toArray());
    }

    private int numberTraces() {
        int next = unknowns;
        for (int face = 0; face < 3 * space.mesh.elements(); face++) {
            int other = space.mesh.neighbour(face);
            Curve.Point middle = space.mesh.edge(face).at(0.5);
            int shared = -1;
            for (int c = 0; c < components.length; c++) {
                int at = face * components.length + c;
                if (other != TriangleMesh.NONE && other < face) {
                    traces[at] = traces[other * components.length + c];
                } else if (!space.mesh.isCurved(face) && direction(face, middle, c) == 0) {
                    traces[at] = -1;
                } else if (shared >= 0) {
                    traces[at] = shared;
                } else {
                    traces[at] = next;
                    shared = other == TriangleMesh.NONE ? next : -1;
                    next += perEdge;
                }
            }
        }
        return next;
    }

    private boolean isWall(int face) {
        return space.mesh.neighbour(face) == TriangleMesh.NONE
                && !(space.upperHalf && space.mesh.edge(face).at(0.5).y() == 0);
    }

    /** How much of a face's trace lies along a component. */
    private double direction(int face, Curve.Point point, int c) {
        if (isWall(face)) {
            return components[c] == 0 ? point.normalX() : point.normalY();
        }
        return space.mesh.neighbour(face) != TriangleMesh.NONE || components[c] == 0 ? 1 : 0;
    }

    void add(int element, DgSpace.Shape shape, double[][] beamIntegrals) {
        int nodes = space.nodes;
        for (int c = 0; c < components.length; c++) {
            int first = element * local + c * nodes;
            System.arraycopy(beamIntegrals[components[c]], 0, beam, first, nodes);
            System.arraycopy(beamIntegrals[2 + components[c]], 0, source, first, nodes);
            for (int i = 0; i < nodes; i++) {
                for (int j = 0; j < nodes; j++) {
                    stiffness.add(first + i, first + j, shape.stiffness().get(i, j));
                    double origin = i == j ? space.mesh.x(element, 0) : 0;
                    position.add(first + i, first + j, shape.position().get(i, j) + origin);
                }
            }
        }
        for (int f = 0; f < 3; f++) {
            addFace(3 * element + f, shape.fluxes().get(f));
        }
    }

    private void addFace(int face, DMatrixRMaj flux) {
        int other = space.mesh.neighbour(face);
        List<Curve.Point> points = space.gauss.along(space.mesh.edge(face));

        double penalty = space.penalty(face) + (other == TriangleMesh.NONE ? 0 : space.penalty(other));
        DMatrixRMaj plain = other > face || other == TriangleMesh.NONE ? legendre : legendreBackwards;
        DMatrixRMaj trace = Matrices.times(
                plain, Matrices.orthonormaliser(plain, space.weighted(points, point -> penalty + point.curvature())));
        for (int c = 0; c < components.length; c++) {
            int component = c;
            int first = face / 3 * local + c * space.nodes;
            int firstTrace = traces[face * components.length + c];
            if (firstTrace >= 0) {
                DMatrixRMaj block = Matrices.integrals(
                        trace, space.weighted(points, point -> direction(face, point, component)), flux);
                couple(firstTrace, first, block);
            }
            if (isWall(face)) {
                double[] load = Matrices.integrals(
                        flux, space.weighted(points, point -> tangentialBeam(point, components[component])));
                for (int n = 0; n < load.length; n++) {
                    initialLoad[first + n] += load[n];
                }
                if (firstTrace >= 0) {
                    double[] divergence =
                            Matrices.integrals(trace, space.weighted(points, DgAssembly::tangentialBeamSlope));
                    System.arraycopy(divergence, 0, initialLoad, firstTrace, perEdge);
                }
            }
        }
    }

    private void couple(int firstTrace, int first, DMatrixRMaj block) {
        for (int i = 0; i < block.numRows; i++) {
            for (int j = 0; j < block.numCols; j++) {
                stiffness.add(firstTrace + i, first + j, block.get(i, j));
                stiffness.add(first + j, firstTrace + i, block.get(i, j));
            }
        }
    }

    /** One component of t·(t·Eᵇ). */
    private static double tangentialBeam(Curve.Point p, int axis) {
        return (axis == 0 ? p.dx() : p.dy())
                * (p.x() * p.dx() + p.y() * p.dy())
                / ((p.x() * p.x() + p.y() * p.y()) * p.speed() * p.speed());
    }

    /** The derivative of t·Eᵇ along the wall. */
    private static double tangentialBeamSlope(Curve.Point p) {
        double square = p.x() * p.x() + p.y() * p.y();
        double along = (p.x() * p.dx() + p.y() * p.dy()) / p.speed();
        return (1 - 2 * along * along / square - p.curvature() * (p.x() * p.normalX() + p.y() * p.normalY())) / square;
    }

    /** The matrices, once every element is added. */
    SectionOperator.Pencil pencil() {
        // Stored zeros give the unknowns of an edge one pattern, so that they are eliminated as a block.
        for (int row = unknowns; row < size; row++) {
            int first = row - (row - unknowns) % perEdge;
            for (int column = first; column < first + perEdge; column++) {
                stiffness.add(row, column, row == column ? 1 : 0);
            }
        }
        SparseMatrix matrix = stiffness.build(size);
        return new SectionOperator.Pencil(matrix, position.build(unknowns), new Elimination(matrix));
    }
}

package org.bendlight.dg.waveguide;

import static org.bendlight.dg.waveguide.ScalarSpace.OPERATORS;

import java.util.Arrays;
import org.bendlight.api.model.Section;
import org.bendlight.mesh.GradedSectionMesher;
import org.bendlight.mesh.PointLocator;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.algebra.Vectors;

/** E⁰ = (x, y)/r² − ∇ψ in a perfectly conducting pipe of any section. ψ is harmonic and equals ln r on the wall, and comes from finite elements. */
public final class BeamField {
    /** The layers of triangles at each corner. */
    private static final int LAYERS = 6;

    private final TriangleMesh mesh;
    private final PointLocator locator;

    /** ∇ψ by element, axis and node. */
    private final double[][][] gradients;

    public BeamField(Section section) {
        mesh = GradedSectionMesher.mesh(section, Math.min(section.width(), section.height()) / 4, LAYERS, false);
        locator = new PointLocator(mesh);
        ScalarSpace space = new ScalarSpace(mesh, false);
        double[] onWall = space.onWall((x, y) -> Math.log(Math.hypot(x, y)));
        double[] excess = new Potentials(space, space.wall).solve(space.stiffness.times(onWall));
        gradients = new double[mesh.elements()][2][];
        for (int e = 0; e < mesh.elements(); e++) {
            double[] psi = Arrays.stream(space.unknowns[e])
                    .mapToDouble(i -> onWall[i] - excess[i])
                    .toArray();
            ScalarSpace.Gradients basis =
                    ScalarSpace.Gradients.of(OPERATORS.byR(), OPERATORS.byS(), OPERATORS.place(mesh, e));
            gradients[e][0] = ScalarSpace.at(basis.byX(), psi, psi[0]);
            gradients[e][1] = ScalarSpace.at(basis.byY(), psi, psi[0]);
        }
    }

    /** Ex and Ey in 1/m. */
    public double[] at(double x, double y) {
        int element = Arrays.stream(locator.elementsAt(x, y))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("The point (" + x + ", " + y + ") is outside the pipe"));
        double[] basis = OPERATORS.basisAt(mesh, element, x, y);
        double square = x * x + y * y;
        return new double[] {
            x / square - Vectors.dot(basis, gradients[element][0]),
            y / square - Vectors.dot(basis, gradients[element][1])
        };
    }
}

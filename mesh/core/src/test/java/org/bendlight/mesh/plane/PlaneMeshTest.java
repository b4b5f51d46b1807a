package org.bendlight.mesh.plane;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Wall;
import org.bendlight.mesh.TriangleMesh;
import org.junit.jupiter.api.Test;

/** The mesher on chambers of known area. */
class PlaneMeshTest {
    private static double area(TriangleMesh mesh) {
        return IntStream.range(0, mesh.elements()).mapToDouble(mesh::area).sum();
    }

    private static boolean straddles(IntToDoubleFunction corner, double line) {
        return IntStream.range(0, 3).anyMatch(i -> corner.applyAsDouble(i) < line)
                && IntStream.range(0, 3).anyMatch(i -> corner.applyAsDouble(i) > line);
    }

    @Test
    void fillsASteppedChamberWithEdgesOnTheOrbitAndTheMagnetEnds() {
        Wall upper = Wall.through(
                List.of(new PlanePoint(0.03, 0.01), new PlanePoint(0.03, 0.03), new PlanePoint(0.07, 0.01)));
        Wall lower = Wall.through(List.of(new PlanePoint(0, -0.02)));
        TriangleMesh mesh = PlaneMesh.generate(
                        new Chamber.Walled(1, lower, upper), new double[] {0.02, 0.053}, 0, 0.1, 0.004, 0.006)
                .triangles();
        assertEquals(0.1 * 0.03 + 0.04 * 0.02 / 2, area(mesh), 1e-15);
        IntStream.range(0, mesh.elements())
                .forEach(e -> assertFalse(straddles(i -> mesh.y(e, i), 0)
                        || straddles(i -> mesh.x(e, i), 0.02)
                        || straddles(i -> mesh.x(e, i), 0.053)));
    }

    @Test
    void meshesAPipeOfManyThousandFaces() {
        assertEquals(
                0.04,
                area(PlaneMesh.generate(new Chamber.Rectangular(0.004, 1), new double[0], 0, 10, 0.002, 0.002)
                        .triangles()),
                1e-12);
    }
}

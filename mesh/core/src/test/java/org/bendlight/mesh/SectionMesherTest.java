package org.bendlight.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.model.Chamber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionMesherTest {
    /** Green's theorem on the boundary faces, by the midpoint rule, which is exact for lines and for these arcs. */
    private static double enclosedArea(TriangleMesh mesh) {
        return IntStream.range(0, 3 * mesh.elements())
                .filter(face -> mesh.neighbour(face) == TriangleMesh.NONE)
                .mapToObj(face -> mesh.edge(face).at(0.5))
                .mapToDouble(point -> (point.x() * point.dy() - point.y() * point.dx()) / 2)
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"2,2", "15,5", "6,4", "3,8", "61,6", "4,50"})
    void boundaryEnclosesTheChambersExactArea(int nx, int ny) {
        for (Chamber.Uniform chamber :
                List.of(new Chamber.Rectangular(0.06, 0.02), new Chamber.Elliptical(0.06, 0.02))) {
            assertEquals(chamber.area(), enclosedArea(SectionMesher.mesh(chamber, nx, ny, false)), 1e-16);
            assertEquals(chamber.area() / 2, enclosedArea(SectionMesher.mesh(chamber, nx, 2 * ny, true)), 1e-16);
        }
    }

    @Test
    void neighboursShareTheirEdgeInOppositeDirections() {
        TriangleMesh mesh = SectionMesher.mesh(new Chamber.Elliptical(2, 1), 7, 4, false);
        int inner = 0;
        for (int face = 0; face < 3 * mesh.elements(); face++) {
            if (mesh.neighbour(face) != TriangleMesh.NONE) {
                inner++;
                Curve.Point other = mesh.edge(mesh.neighbour(face)).at(0.75);
                assertEquals(other.x(), mesh.edge(face).at(0.25).x(), 1e-15);
                assertEquals(other.y(), mesh.edge(face).at(0.25).y(), 1e-15);
            }
        }
        assertEquals(3 * 2 * 7 * 4 - 2 * (7 + 4), inner);
    }

    @Test
    void everyPointOnACurvedWallIsFound() {
        PointLocator locator = new PointLocator(SectionMesher.mesh(new Chamber.Elliptical(2, 1), 4, 2, false));
        for (double angle = 0; angle < 6.3; angle += 0.01) {
            assertTrue(locator.elementsAt(Math.cos(angle), Math.sin(angle) / 2).length > 0, "at " + angle);
        }
        assertEquals(8, locator.elementsAt(0, 0).length);
    }
}

package org.bendlight.dg.element;

import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.mesh.Curve;
import org.bendlight.mesh.TriangleMesh;

/** Points and weights that integrate over an element. */
public record AreaRule(double[] x, double[] y, double[] weights) {
    /** A rule on the element with its true, perhaps curved, faces. */
    public static AreaRule over(TriangleMesh mesh, int element, GaussRule rule) {
        List<Integer> curved = IntStream.range(3 * element, 3 * element + 3)
                .filter(mesh::isCurved)
                .boxed()
                .toList();
        int apex = curved.isEmpty() ? 2 : curved.get(0) + 2;
        return around(mesh, element, mesh.x(element, apex), mesh.y(element, apex), rule);
    }

    /**
     * A rule made of fans from a point of the element to each of its faces. The weights vanish with the distance from
     * that point, so a singularity like 1/r there does no harm.
     */
    public static AreaRule around(TriangleMesh mesh, int element, double apexX, double apexY, GaussRule rule) {
        int[] faces = IntStream.range(3 * element, 3 * element + 3)
                .filter(face -> mesh.isCurved(face) || mesh.depth(face, apexX, apexY) > 1e-9)
                .toArray();
        int size = faces.length * rule.size() * rule.size();
        AreaRule area = new AreaRule(new double[size], new double[size], new double[size]);
        int n = 0;
        for (int face : faces) {
            List<Curve.Point> base = rule.along(mesh.edge(face));
            for (int i = 0; i < rule.size(); i++) {
                Curve.Point end = base.get(i);
                double rayX = end.x() - apexX;
                double rayY = end.y() - apexY;
                for (int j = 0; j < rule.size(); j++, n++) {
                    double out = rule.points()[j];
                    area.x[n] = apexX + out * rayX;
                    area.y[n] = apexY + out * rayY;
                    area.weights[n] = rule.weights()[i] * rule.weights()[j] * out * (rayX * end.dy() - rayY * end.dx());
                }
            }
        }
        return area;
    }
}

package org.bendlight.io.report;

import java.util.Arrays;
import org.bendlight.api.result.Snapshot;

/** Paints a field that is linear on triangles onto square pixels. */
final class TriangleRaster {
    private TriangleRaster() {}

    /** The values by rows from the bottom, with NaN where no triangle lies. */
    static double[] paint(Snapshot.Triangles mesh, double[] values, AxisScale z, AxisScale x, int columns, int rows) {
        double[] pixels = new double[columns * rows];
        Arrays.fill(pixels, Double.NaN);
        double[] u = Arrays.stream(mesh.z())
                .map(value -> columns * z.share(value) - 0.5)
                .toArray();
        double[] v = Arrays.stream(mesh.x())
                .map(value -> rows * x.share(value) - 0.5)
                .toArray();
        for (int first = 0; first < mesh.corners().length; first += 3) {
            int a = mesh.corners()[first];
            int b = mesh.corners()[first + 1];
            int c = mesh.corners()[first + 2];
            double area = (u[b] - u[a]) * (v[c] - v[a]) - (v[b] - v[a]) * (u[c] - u[a]);
            for (int j = low(v[a], v[b], v[c]); j <= high(v[a], v[b], v[c], rows); j++) {
                for (int i = low(u[a], u[b], u[c]); i <= high(u[a], u[b], u[c], columns); i++) {
                    double towardsB = ((i - u[a]) * (v[c] - v[a]) - (j - v[a]) * (u[c] - u[a])) / area;
                    double towardsC = ((u[b] - u[a]) * (j - v[a]) - (v[b] - v[a]) * (i - u[a])) / area;
                    // The slack closes the hairline gaps between the elements of a discontinuous field.
                    if (Math.min(towardsB, towardsC) >= -0.02 && towardsB + towardsC <= 1.02) {
                        pixels[j * columns + i] =
                                values[a] + towardsB * (values[b] - values[a]) + towardsC * (values[c] - values[a]);
                    }
                }
            }
        }
        return pixels;
    }

    private static int low(double a, double b, double c) {
        return Math.max(0, (int) Math.floor(Math.min(a, Math.min(b, c))));
    }

    private static int high(double a, double b, double c, int count) {
        return Math.min(count - 1, (int) Math.ceil(Math.max(a, Math.max(b, c))));
    }
}

package org.bendlight.io.beam;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bendlight.api.model.Particles;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.special.Erf;

/**
 * Draws independent coordinates of unit variance. A quiet start puts z on its quantiles and the rest on a Sobol sequence
 * with a seeded shift, and then makes the first and second moments exact.
 */
final class Sampler {
    /** Fewer particles cannot have six independent coordinates to speak of. */
    private static final int LEAST_FOR_MOMENTS = 16;

    private Sampler() {}

    /** No coordinate depends on a later one, so those after the last that is needed stay zero, and the rest are the same. */
    static void fill(
            Particles particles,
            DoubleUnaryOperator quantile,
            Predicate<Particles.Coordinate> needed,
            boolean quiet,
            int seed) {
        List<Particles.Coordinate> order = List.of(Z, X, Y, PX, ENERGY, PY);
        int used = IntStream.range(0, order.size())
                        .filter(d -> needed.test(order.get(d)))
                        .max()
                        .orElse(0)
                + 1;
        double[][] columns = order.stream().limit(used).map(particles::get).toArray(double[][]::new);
        SplittableRandom random = new SplittableRandom(seed);
        double[] shifts = random.doubles(5).toArray();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(5);
        int count = particles.count();
        for (int i = 0; i < count; i++) {
            double[] point = quiet ? sobol.nextVector() : random.doubles(5).toArray();
            columns[0][i] = quantile.applyAsDouble(quiet ? (i + 0.5) / count : inside(random.nextDouble()));
            for (int d = 0; d + 1 < used; d++) {
                double shifted = point[d] + shifts[d];
                columns[d + 1][i] = normal(inside(shifted < 1 ? shifted : shifted - 1));
            }
        }
        if (quiet && count >= LEAST_FOR_MOMENTS) {
            whiten(columns);
        }
    }

    private static double inside(double share) {
        return Math.max(1e-15, Math.min(1 - 1e-15, share));
    }

    static double normal(double share) {
        return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    /** Gram-Schmidt, which leaves the shape of the first column as it is. */
    private static void whiten(double[][] columns) {
        for (int d = 0; d < columns.length; d++) {
            double[] column = columns[d];
            double mean = Arrays.stream(column).sum() / column.length;
            Arrays.setAll(column, i -> column[i] - mean);
            for (int e = 0; e < d; e++) {
                double[] earlier = columns[e];
                double overlap = meanProduct(column, earlier);
                Arrays.setAll(column, i -> column[i] - overlap * earlier[i]);
            }
            double scale = 1 / Math.sqrt(meanProduct(column, column));
            Arrays.setAll(column, i -> column[i] * scale);
        }
    }

    private static double meanProduct(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum / a.length;
    }
}

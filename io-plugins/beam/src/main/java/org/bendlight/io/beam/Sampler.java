package org.bendlight.io.beam;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.ParticleRuns;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Draws independent coordinates of unit variance. A quiet start puts z on its quantiles and the rest on a Sobol sequence
 * with a seeded shift, and then makes the first and second moments exact. Each rank draws only its own particles of the one bunch.
 *
 * <p>Source: Sobol, USSR Comput. Math. Math. Phys. 7, 86 (1967).
 */
final class Sampler {
    /** Fewer particles cannot have six independent coordinates to speak of. */
    private static final int LEAST_FOR_MOMENTS = 16;

    /** Those besides z. */
    private static final int DIMENSIONS = 5;

    private static final int BLOCK = 1 << 14;

    private Sampler() {}

    /** No coordinate depends on a later one, so those after the last that is needed stay zero, and the rest are the same. */
    static void fill(
            BunchShare bunch,
            DoubleUnaryOperator quantile,
            Predicate<Particles.Coordinate> needed,
            ShapedBunchKeys keys,
            RunContext context) {
        List<Particles.Coordinate> order = List.of(Z, X, Y, PX, ENERGY, PY);
        int used = IntStream.range(0, order.size())
                        .filter(d -> needed.test(order.get(d)))
                        .max()
                        .orElse(0)
                + 1;
        double[][] columns = order.stream().limit(used).map(bunch.own()::get).toArray(double[][]::new);
        boolean quiet = keys.start() == ShapedBunchKeys.Start.QUIET;
        SplittableRandom random = new SplittableRandom(keys.seed());
        double[] shifts = random.doubles(DIMENSIONS).toArray();
        if (quiet) {
            ParticleRuns.forEach(
                    bunch.own().count(),
                    context,
                    (from, to) -> evenShares(columns, from, to, bunch.first(), bunch.total()));
        } else {
            randomShares(columns, bunch.first(), random);
        }
        int count = bunch.own().count();
        int blocks = (count + BLOCK - 1) / BLOCK;
        // The first block goes alone, since the quantile may build a table on its first call.
        toPositions(columns[0], 0, Math.min(count, BLOCK), quantile);
        context.inParallel(Math.max(0, blocks * used - 1), n -> {
            int task = n + 1;
            int from = task / used * BLOCK;
            int to = Math.min(count - from, BLOCK) + from;
            int d = task % used;
            if (d == 0) {
                toPositions(columns[0], from, to, quantile);
            } else {
                toNormal(columns[d], from, to, shifts[d - 1]);
            }
        });
        if (quiet && bunch.total() >= LEAST_FOR_MOMENTS) {
            whiten(columns, bunch, context);
        }
    }

    private static void evenShares(double[][] columns, int from, int to, int first, int total) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(DIMENSIONS);
        for (int i = from; i < to; i++) {
            double[] point = i == from ? sobol.skipTo(first + from) : sobol.nextVector();
            columns[0][i] = (first + i + 0.5) / total;
            for (int d = 1; d < columns.length; d++) {
                columns[d][i] = point[d - 1];
            }
        }
    }

    private static void randomShares(double[][] columns, int first, SplittableRandom random) {
        for (long skipped = 0; skipped < (DIMENSIONS + 1L) * first; skipped++) {
            random.nextDouble();
        }
        for (int i = 0; i < columns[0].length; i++) {
            for (int d = 1; d <= DIMENSIONS; d++) {
                double share = random.nextDouble();
                if (d < columns.length) {
                    columns[d][i] = share;
                }
            }
            columns[0][i] = inside(random.nextDouble());
        }
    }

    private static void toPositions(double[] shares, int from, int to, DoubleUnaryOperator quantile) {
        for (int i = from; i < to; i++) {
            shares[i] = quantile.applyAsDouble(shares[i]);
        }
    }

    private static void toNormal(double[] shares, int from, int to, double shift) {
        for (int i = from; i < to; i++) {
            double shifted = shares[i] + shift;
            shares[i] = NormalQuantile.of(inside(shifted - Math.floor(shifted)));
        }
    }

    private static double inside(double share) {
        return Math.max(1e-15, Math.min(1 - 1e-15, share));
    }

    /** Gram-Schmidt, which leaves the shape of the first column as it is. */
    private static void whiten(double[][] columns, BunchShare bunch, RunContext context) {
        for (int d = 0; d < columns.length; d++) {
            double[] column = columns[d];
            double sum = bunch.sum(1, context, (from, to) -> new double[] {sum(column, from, to)})[0];
            combine(column, 1, column, 0, -sum / bunch.total(), context);
            for (int e = 0; e < d; e++) {
                combine(column, 1, columns[e], -meanProduct(column, columns[e], bunch, context), 0, context);
            }
            combine(column, 1 / Math.sqrt(meanProduct(column, column, bunch, context)), column, 0, 0, context);
        }
    }

    /** u = a·u + b·v + c. */
    private static void combine(double[] u, double a, double[] v, double b, double c, RunContext context) {
        ParticleRuns.forEach(u.length, context, (from, to) -> {
            for (int i = from; i < to; i++) {
                u[i] = a * u[i] + b * v[i] + c;
            }
        });
    }

    private static double sum(double[] a, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i];
        }
        return sum;
    }

    private static double meanProduct(double[] a, double[] b, BunchShare bunch, RunContext context) {
        BunchShare.BlockSums products = (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += a[i] * b[i];
            }
            return new double[] {sum};
        };
        return bunch.sum(1, context, products)[0] / bunch.total();
    }
}

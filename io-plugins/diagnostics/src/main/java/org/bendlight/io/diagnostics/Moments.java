package org.bendlight.io.diagnostics;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ParticleSums;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Particles.Coordinate;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.mesh.simd.PlaneSums;

/**
 * The first and second moments of particles, weighted by charge. All are NaN if there are none.
 *
 * @param weight the sum of their weights
 * @param effectiveCount (Σw)²/Σw²: so many equal particles have the same noise
 * @param betaGamma that of the reference particle
 */
record Moments(
        int count,
        double weight,
        double effectiveCount,
        double energy,
        double betaGamma,
        Pair x,
        Pair y,
        Pair z,
        double xEnergy,
        double pxEnergy,
        double yEnergy,
        double pyEnergy) {

    /** The products whose weighted sums give the moments. The last, without any factor, gives the weight. */
    static final List<List<Coordinate>> PRODUCTS = Stream.of(
                    productsOfPair(X, PX),
                    productsOfPair(Y, PY),
                    productsOfPair(Z, ENERGY),
                    List.of(
                            List.of(X, ENERGY),
                            List.of(PX, ENERGY),
                            List.of(Y, ENERGY),
                            List.of(PY, ENERGY),
                            List.<Coordinate>of()))
            .flatMap(List::stream)
            .toList();

    /** A position and its momentum or energy: their means, variances and covariance. */
    record Pair(double meanQ, double meanP, double qq, double pp, double qp) {
        double area() {
            return Math.sqrt(Math.max(0, qq * pp - qp * qp));
        }
    }

    private static List<List<Coordinate>> productsOfPair(Coordinate q, Coordinate p) {
        return List.of(List.of(q), List.of(p), List.of(q, q), List.of(p, p), List.of(q, p));
    }

    /** Of the particles that some ranks have between them. */
    static Moments of(BunchShare bunch, RunContext context) {
        Particles particles = bunch.own();
        int count = particles.count();
        double[] first = Stream.of(X, PX, Y, PY, Z, ENERGY)
                .mapToDouble(coordinate -> count == 0 ? 0 : particles.get(coordinate)[0])
                .toArray();
        List<double[]> firsts = bunch.ranks().gather(count == 0 ? List.of() : List.of(first));
        double[] origin = firsts.isEmpty() ? first : firsts.get(0);
        int total = bunch.total();
        double[] sums =
                bunch.sum(21, context, (from, to) -> sums(new ParticleBlock(particles, from, to, 0), origin, total));
        double betaGamma = particles.referenceMomentum() / particles.species().restEnergy();
        return of(new ParticleSums.Sums(
                total, particles.referenceEnergy(), betaGamma, origin, Arrays.copyOf(sums, 20), sums[20]));
    }

    /** From the sums of the {@link #PRODUCTS}. */
    static Moments of(ParticleSums.Sums sums) {
        double[] origin = sums.origin();
        double weight = sums.values()[19];
        double[] m = Arrays.stream(sums.values()).map(sum -> sum / weight).toArray();
        return new Moments(
                sums.count(),
                weight,
                sums.count() == 0 ? 0 : weight * (weight / sums.squaredWeights()),
                sums.referenceEnergy(),
                sums.betaGamma(),
                pair(origin[0], origin[1], m, 0),
                pair(origin[2], origin[3], m, 5),
                pair(origin[4], origin[5], m, 10),
                m[15] - m[0] * m[11],
                m[16] - m[1] * m[11],
                m[17] - m[5] * m[11],
                m[18] - m[6] * m[11]);
    }

    /** Those of the {@link #PRODUCTS}, and of the squared weights. They are taken about the first particle, so that a cold beam off the axis keeps its digits. */
    private static double[] sums(ParticleBlock block, double[] origin, int total) {
        double[] x = new PlaneSums(
                        new double[][] {block.x(), block.px(), block.z(), block.energy()},
                        new double[] {origin[0], origin[1], origin[4], origin[5]},
                        block.weights(),
                        total)
                .over(block.from(), block.to());
        double[] y = new PlaneSums(
                        new double[][] {block.y(), block.py(), block.energy(), block.energy()},
                        new double[] {origin[2], origin[3], origin[5], origin[5]},
                        block.weights(),
                        total)
                .over(block.from(), block.to());
        double[] w = weightSums(block);
        return new double[] {
            x[0], x[1], x[2], x[3], x[4], y[0], y[1], y[2], y[3], y[4], x[7], y[7], x[8], y[8], x[9], x[5], x[6], y[5],
            y[6], w[0], w[1]
        };
    }

    /** The sum of the weights, and that of their squares. */
    private static double[] weightSums(ParticleBlock block) {
        double[] weights = block.weights();
        if (weights == null) {
            return new double[] {block.to() - block.from(), block.to() - block.from()};
        }
        double[] sums = new double[2];
        for (int i = block.from(); i < block.to(); i++) {
            sums[0] += weights[i];
            sums[1] += weights[i] * weights[i];
        }
        return sums;
    }

    private static Pair pair(double q, double p, double[] m, int at) {
        return new Pair(
                q + m[at],
                p + m[at + 1],
                Math.max(0, m[at + 2] - m[at] * m[at]),
                Math.max(0, m[at + 3] - m[at + 1] * m[at + 1]),
                m[at + 4] - m[at] * m[at + 1]);
    }

    /** As plain numbers, after some others. */
    double[] pack(double... before) {
        DoubleStream.Builder row = DoubleStream.builder();
        Arrays.stream(before).forEach(row);
        row.add(count).add(energy).add(betaGamma).add(xEnergy).add(pxEnergy);
        for (Pair pair : List.of(x, y, z)) {
            row.add(pair.meanQ).add(pair.meanP).add(pair.qq).add(pair.pp).add(pair.qp);
        }
        row.add(yEnergy).add(pyEnergy).add(weight).add(effectiveCount);
        return row.build().toArray();
    }

    /** Rows in checkpoints of release 0.2 lack the last two numbers, and those of 0.1 the last four. */
    static Moments unpack(double[] values, int first) {
        IntFunction<Pair> pair =
                at -> new Pair(values[at], values[at + 1], values[at + 2], values[at + 3], values[at + 4]);
        return new Moments(
                (int) values[first],
                values[values.length > first + 22 ? first + 22 : first],
                values[values.length > first + 23 ? first + 23 : first],
                values[first + 1],
                values[first + 2],
                pair.apply(first + 5),
                pair.apply(first + 10),
                pair.apply(first + 15),
                values[first + 3],
                values[first + 4],
                values.length > first + 20 ? values[first + 20] : Double.NaN,
                values.length > first + 21 ? values[first + 21] : Double.NaN);
    }

    /** The least rms of the energy kicks that lead here from other moments, if what is not linear in z adds in quadrature. */
    double energyMovedSince(Moments start) {
        double chirp = z.qp() / Math.sqrt(z.qq());
        double before = start.z.qp() / Math.sqrt(start.z.qq());
        double total = z.pp() - start.z.pp();
        double rest = total - (chirp * chirp - before * before);
        return Math.sqrt(Math.min(Math.abs(total), Math.pow(chirp - before, 2) + Math.abs(rest)));
    }

    /** The normalised emittance of a pair, less what is linear in the energy by these covariances with it. */
    double correctedEmittance(Pair pair, double qEnergy, double pEnergy) {
        double weight = z.pp() > 0 ? 1 / z.pp() : 0;
        double qq = pair.qq - weight * qEnergy * qEnergy;
        double pp = pair.pp - weight * pEnergy * pEnergy;
        double qp = pair.qp - weight * qEnergy * pEnergy;
        return betaGamma * new Pair(0, 0, qq, pp, qp).area();
    }
}

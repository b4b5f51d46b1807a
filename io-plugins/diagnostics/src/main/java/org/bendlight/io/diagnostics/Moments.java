package org.bendlight.io.diagnostics;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;

/**
 * The first and second moments of particles. All are NaN if there are none.
 *
 * @param betaGamma that of the reference particle
 */
record Moments(int count, double energy, double betaGamma, Pair x, Pair y, Pair z, double xEnergy, double pxEnergy) {
    /** Sums over blocks of a fixed size do not depend on the number of threads. */
    private static final int BLOCK = 4096;

    /** A position and its momentum or energy: their means, variances and covariance. */
    record Pair(double meanQ, double meanP, double qq, double pp, double qp) {
        double area() {
            return Math.sqrt(Math.max(0, qq * pp - qp * qp));
        }
    }

    static Moments of(Particles particles, RunContext context) {
        int count = particles.count();
        double[][] blocks = new double[(count + BLOCK - 1) / BLOCK][];
        context.inParallel(blocks.length, block -> {
            int from = block * BLOCK;
            int to = Math.min(count, from + BLOCK);
            double[] sums = new double[17];
            sum(particles.get(X), particles.get(PX), from, to, sums, 0);
            sum(particles.get(Y), particles.get(PY), from, to, sums, 5);
            sum(particles.get(Z), particles.get(ENERGY), from, to, sums, 10);
            sumWith(particles.get(ENERGY), particles.get(X), particles.get(PX), from, to, sums);
            blocks[block] = sums;
        });
        double[] m = IntStream.range(0, 17)
                .mapToDouble(
                        i -> Arrays.stream(blocks).mapToDouble(sums -> sums[i]).sum() / count)
                .toArray();
        return new Moments(
                count,
                particles.referenceEnergy(),
                particles.referenceMomentum() / particles.species().restEnergy(),
                pair(particles.get(X)[0], particles.get(PX)[0], m, 0),
                pair(particles.get(Y)[0], particles.get(PY)[0], m, 5),
                pair(particles.get(Z)[0], particles.get(ENERGY)[0], m, 10),
                m[15] - m[0] * m[11],
                m[16] - m[1] * m[11]);
    }

    /** Sums are taken about the first particle, so that a cold beam off the axis keeps its digits. */
    private static void sum(double[] q, double[] p, int from, int to, double[] sums, int at) {
        double sq = 0;
        double sp = 0;
        double qq = 0;
        double pp = 0;
        double qp = 0;
        for (int i = from; i < to; i++) {
            double a = q[i] - q[0];
            double b = p[i] - p[0];
            sq += a;
            sp += b;
            qq += a * a;
            pp += b * b;
            qp += a * b;
        }
        System.arraycopy(new double[] {sq, sp, qq, pp, qp}, 0, sums, at, 5);
    }

    private static void sumWith(double[] energy, double[] x, double[] px, int from, int to, double[] sums) {
        double withX = 0;
        double withPx = 0;
        for (int i = from; i < to; i++) {
            withX += (energy[i] - energy[0]) * (x[i] - x[0]);
            withPx += (energy[i] - energy[0]) * (px[i] - px[0]);
        }
        sums[15] = withX;
        sums[16] = withPx;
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
        return Stream.of(
                        Arrays.stream(before),
                        DoubleStream.of(count, energy, betaGamma, xEnergy, pxEnergy),
                        Stream.of(x, y, z)
                                .flatMapToDouble(pair ->
                                        DoubleStream.of(pair.meanQ(), pair.meanP(), pair.qq(), pair.pp(), pair.qp())))
                .flatMapToDouble(Function.identity())
                .toArray();
    }

    static Moments unpack(double[] values, int first) {
        IntFunction<Pair> pair =
                at -> new Pair(values[at], values[at + 1], values[at + 2], values[at + 3], values[at + 4]);
        return new Moments(
                (int) values[first],
                values[first + 1],
                values[first + 2],
                pair.apply(first + 5),
                pair.apply(first + 10),
                pair.apply(first + 15),
                values[first + 3],
                values[first + 4]);
    }

    /** The normalised emittance in x, less what is linear in the energy. */
    double correctedEmittance() {
        double weight = z.pp() > 0 ? 1 / z.pp() : 0;
        return betaGamma
                * new Pair(
                                0,
                                0,
                                x.qq() - weight * xEnergy * xEnergy,
                                x.pp() - weight * pxEnergy * pxEnergy,
                                x.qp() - weight * xEnergy * pxEnergy)
                        .area();
    }
}

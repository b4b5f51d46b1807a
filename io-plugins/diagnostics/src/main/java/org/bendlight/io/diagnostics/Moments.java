package org.bendlight.io.diagnostics;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * The first and second moments of particles. All are NaN if there are none.
 *
 * @param betaGamma that of the reference particle
 */
record Moments(
        int count,
        double energy,
        double betaGamma,
        Pair x,
        Pair y,
        Pair z,
        double xEnergy,
        double pxEnergy,
        double yEnergy,
        double pyEnergy) {
    /** Sums over blocks of a fixed size do not depend on the number of threads. */
    private static final int BLOCK = 4096;

    /** A position and its momentum or energy: their means, variances and covariance. */
    record Pair(double meanQ, double meanP, double qq, double pp, double qp) {
        double area() {
            return Math.sqrt(Math.max(0, qq * pp - qp * qp));
        }
    }

    /** Of the particles that some ranks have between them. */
    static Moments of(Particles particles, RunContext context, Ranks ranks) {
        int count = particles.count();
        double[] first = Stream.of(X, PX, Y, PY, Z, ENERGY)
                .mapToDouble(coordinate -> count == 0 ? 0 : particles.get(coordinate)[0])
                .toArray();
        double[] origin = ranks.gather(count == 0 ? List.of() : List.of(first)).stream()
                .findFirst()
                .orElse(first);
        double[][] blocks = new double[(count + BLOCK - 1) / BLOCK][];
        context.inParallel(blocks.length, block -> {
            int from = block * BLOCK;
            int to = Math.min(count, from + BLOCK);
            blocks[block] = sums(new ParticleBlock(particles, from, to, 0), origin);
        });
        int total = (int) ranks.sum(count)[0];
        double[] own = new double[19];
        for (double[] sums : blocks) {
            for (int i = 0; i < own.length; i++) {
                own[i] += sums[i];
            }
        }
        double[] m = Arrays.stream(ranks.sum(own)).map(sum -> sum / total).toArray();
        return new Moments(
                total,
                particles.referenceEnergy(),
                particles.referenceMomentum() / particles.species().restEnergy(),
                pair(origin[0], origin[1], m, 0),
                pair(origin[2], origin[3], m, 5),
                pair(origin[4], origin[5], m, 10),
                m[15] - m[0] * m[11],
                m[16] - m[1] * m[11],
                m[17] - m[5] * m[11],
                m[18] - m[6] * m[11]);
    }

    /**
     * Sums are taken about the first particle, so that a cold beam off the axis keeps its digits. One loop takes all of them, so that none
     * waits for its own last term.
     */
    private static double[] sums(ParticleBlock block, double[] origin) {
        double[] xs = block.x();
        double[] pxs = block.px();
        double[] ys = block.y();
        double[] pys = block.py();
        double[] zs = block.z();
        double[] energies = block.energy();
        double x = 0;
        double u = 0;
        double xx = 0;
        double uu = 0;
        double xu = 0;
        double y = 0;
        double v = 0;
        double yy = 0;
        double vv = 0;
        double yv = 0;
        double z = 0;
        double e = 0;
        double zz = 0;
        double ee = 0;
        double ze = 0;
        double ex = 0;
        double eu = 0;
        double ey = 0;
        double ev = 0;
        for (int i = block.from(); i < block.to(); i++) {
            double dx = xs[i] - origin[0];
            double du = pxs[i] - origin[1];
            double dy = ys[i] - origin[2];
            double dv = pys[i] - origin[3];
            double dz = zs[i] - origin[4];
            double de = energies[i] - origin[5];
            x += dx;
            u += du;
            xx += dx * dx;
            uu += du * du;
            xu += dx * du;
            y += dy;
            v += dv;
            yy += dy * dy;
            vv += dv * dv;
            yv += dy * dv;
            z += dz;
            e += de;
            zz += dz * dz;
            ee += de * de;
            ze += dz * de;
            ex += de * dx;
            eu += de * du;
            ey += de * dy;
            ev += de * dv;
        }
        return new double[] {x, u, xx, uu, xu, y, v, yy, vv, yv, z, e, zz, ee, ze, ex, eu, ey, ev};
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
                                        DoubleStream.of(pair.meanQ(), pair.meanP(), pair.qq(), pair.pp(), pair.qp())),
                        DoubleStream.of(yEnergy, pyEnergy))
                .flatMapToDouble(Function.identity())
                .toArray();
    }

    /** Rows in checkpoints of release 0.1 lack the last two numbers. */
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
                values[first + 4],
                values.length > first + 20 ? values[first + 20] : Double.NaN,
                values.length > first + 21 ? values[first + 21] : Double.NaN);
    }

    /** The normalised emittance of a pair, less what is linear in the energy by these covariances with it. */
    double correctedEmittance(Pair pair, double qEnergy, double pEnergy) {
        double weight = z.pp() > 0 ? 1 / z.pp() : 0;
        return betaGamma
                * new Pair(
                                0,
                                0,
                                pair.qq() - weight * qEnergy * qEnergy,
                                pair.pp() - weight * pEnergy * pEnergy,
                                pair.qp() - weight * qEnergy * pEnergy)
                        .area();
    }
}

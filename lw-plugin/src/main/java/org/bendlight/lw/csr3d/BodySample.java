package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.DELTA;
import static org.bendlight.lw.csr3d.PlaneParticles.SIZE;
import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.ParticleRuns;
import org.bendlight.api.parallel.Slabs;
import org.hipparchus.util.MathArrays;

/**
 * Finds the {@link Envelope} of a bunch without its strays and halo. A sample is enough, since the envelope only scales the mesh on which
 * all particles are then counted.
 */
final class BodySample {
    private static final int ENOUGH = 16_000;

    /** Particles beyond this many rms sizes in any coordinate are halo. */
    private static final double HALO = 6;

    private static final int MOST_ROUNDS = 8;
    private static final int ROW = SIZE + 1;

    /** Threads share the sample in runs of so many particles. */
    private static final int RUN = 1024;

    private final RunContext context;

    /** For each particle its coordinates, and then its weight, which is zero for a stray and in the halo. */
    private final double[] points;

    private final int count;
    private final double[] mean = new double[SIZE];
    private final double[] covariance = new double[SIZE * SIZE];

    private BodySample(PlaneParticles particles, RunContext context) {
        this.context = context;

        // An odd stride keeps clear of the powers of two in which a quiet start repeats.
        int stride = (particles.bunch.total() / ENOUGH) | 1;
        int first = Math.floorMod(-particles.bunch.first(), stride);
        int taken = (particles.count() - first + stride - 1) / stride;
        double[] own = new double[ROW * taken];
        inRuns(taken, (from, to) -> {
            double[] point = new double[SIZE];
            for (int n = from, i = first + from * stride; n < to; n++, i += stride) {
                if (particles.isInBody(i)) {
                    particles.read(i, point);
                    System.arraycopy(point, 0, own, ROW * n, SIZE);
                    own[ROW * n + SIZE] = particles.weight(i);
                }
            }
            return new double[0];
        });
        Slabs slabs = Slabs.joined(particles.bunch.ranks(), taken);
        points = slabs.exchange(own, slabs.own().from(), ROW, slabs::of, rank -> slabs.all());
        count = slabs.all().size();
    }

    private List<double[]> inRuns(int size, ParticleRuns.Finding finding) {
        double[][] found = new double[(size + RUN - 1) / RUN][];
        context.inParallel(found.length, n -> found[n] = finding.in(n * RUN, Math.min(size, (n + 1) * RUN)));
        return List.of(found);
    }

    /**
     * @param lag ct − s of the reference particle
     * @param potential the mean of φ, by which the particles' energies exceed the kinetic ones
     */
    static Envelope envelope(PlaneParticles particles, double s, double lag, double potential, RunContext context) {
        BodySample sample = new BodySample(particles, context);
        sample.measure();
        for (int round = 0; round < MOST_ROUNDS && sample.dropHalo(); round++) {
            sample.measure();
        }
        sample.centreHeight(particles);
        double gamma = particles.gamma(sample.mean[DELTA], potential);
        return new Envelope(s, lag + sample.mean[TAU], gamma, sample.mean, sample.covariance);
    }

    private void measure() {
        // Sums about the first particle lose no digits to an offset, and give exactly no spread where all are alike.
        int origin = ROW
                * IntStream.range(0, count)
                        .filter(i -> points[ROW * i + SIZE] > 0)
                        .findFirst()
                        .orElse(0);
        double[] sums = inRuns(count, (from, to) -> products(origin, from, to)).stream()
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
        double total = sums[SIZE * ROW + SIZE];
        for (int row = 0; row < SIZE; row++) {
            mean[row] = points[origin + row] + sums[SIZE * ROW + row] / total;
            for (int column = 0; column <= row; column++) {
                double value =
                        (sums[row * ROW + column] - sums[SIZE * ROW + row] * sums[SIZE * ROW + column] / total) / total;
                covariance[row * SIZE + column] = value;
                covariance[column * SIZE + row] = value;
            }
        }
    }

    /** The lower triangle of the weighted products of the coordinates and of a constant 1, which comes last. */
    private double[] products(int origin, int from, int to) {
        double[] sums = new double[ROW * ROW];
        double[] offset = new double[ROW];
        offset[SIZE] = 1;
        for (int i = from; i < to; i++) {
            for (int n = 0; n < SIZE; n++) {
                offset[n] = points[ROW * i + n] - points[origin + n];
            }
            for (int row = 0; row < ROW; row++) {
                double term = points[ROW * i + SIZE] * offset[row];
                for (int column = 0; column <= row; column++) {
                    sums[row * ROW + column] += term * offset[column];
                }
            }
        }
        return sums;
    }

    /** The vertical force is odd about this mean, so any error in it would push the whole bunch. All particles count here. */
    private void centreHeight(PlaneParticles particles) {
        double reach = HALO * Math.sqrt(covariance[Y * SIZE + Y]);
        double[] totals = particles.bunch.sum(2, context, (from, to) -> {
            double sum = 0;
            double inside = 0;
            for (int i = from; i < to; i++) {
                double offset = particles.height(i) - mean[Y];
                if (particles.isInBody(i) && Math.abs(offset) <= reach) {
                    sum += particles.weight(i) * offset;
                    inside += particles.weight(i);
                }
            }
            return new double[] {sum, inside};
        });
        mean[Y] += totals[1] > 0 ? totals[0] / totals[1] : 0;
    }

    /** Returns whether there was any. The line density has already settled which τ belong. */
    private boolean dropHalo() {
        double[] reach = new double[SIZE];
        Arrays.setAll(reach, n -> HALO * Math.sqrt(covariance[n * SIZE + n]) + Math.ulp(mean[n]));
        List<double[]> dropped = inRuns(count, (from, to) -> {
            double weight = 0;
            for (int i = from; i < to; i++) {
                for (int n = TAU + 1; n < SIZE; n++) {
                    if (Math.abs(points[ROW * i + n] - mean[n]) > reach[n]) {
                        weight += points[ROW * i + SIZE];
                        points[ROW * i + SIZE] = 0;
                    }
                }
            }
            return new double[] {weight};
        });
        return dropped.stream().anyMatch(weight -> weight[0] > 0);
    }
}

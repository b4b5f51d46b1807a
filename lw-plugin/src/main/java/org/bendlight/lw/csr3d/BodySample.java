package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.DELTA;
import static org.bendlight.lw.csr3d.PlaneParticles.SIZE;
import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.Arrays;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Slabs;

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

    /** For each particle its coordinates, and then its weight. */
    private final double[] points;

    private int count;
    private final double[] mean = new double[SIZE];
    private final double[] covariance = new double[SIZE * SIZE];

    private BodySample(PlaneParticles particles) {

        // An odd stride keeps clear of the powers of two in which a quiet start repeats.
        int stride = (particles.bunch.total() / ENOUGH) | 1;
        double[] own = new double[ROW * (particles.count() / stride + 1)];
        double[] point = new double[SIZE];
        for (int i = Math.floorMod(-particles.bunch.first(), stride); i < particles.count(); i += stride) {
            if (particles.isInBody(i)) {
                particles.read(i, point);
                System.arraycopy(point, 0, own, ROW * count, SIZE);
                own[ROW * count++ + SIZE] = particles.weight(i);
            }
        }
        Slabs slabs = Slabs.joined(particles.bunch.ranks(), count);
        points = slabs.exchange(own, slabs.own().from(), ROW, slabs::of, rank -> slabs.all());
        count = slabs.all().size();
    }

    /**
     * @param lag ct − s of the reference particle
     * @param potential the mean of φ, by which the particles' energies exceed the kinetic ones
     */
    static Envelope envelope(PlaneParticles particles, double s, double lag, double potential, RunContext context) {
        BodySample sample = new BodySample(particles);
        sample.measure();
        for (int round = 0; round < MOST_ROUNDS && sample.dropHalo(); round++) {
            sample.measure();
        }
        sample.centreHeight(particles, context);
        double gamma = particles.gamma(sample.mean[DELTA], potential);
        return new Envelope(s, lag + sample.mean[TAU], gamma, sample.mean, sample.covariance);
    }

    private void measure() {
        // Sums about the first particle lose no digits to an offset, and give exactly no spread where all are alike.
        double[] sums = new double[SIZE];
        double[] offset = new double[SIZE];
        Arrays.fill(covariance, 0);
        double total = 0;
        for (int i = 0; i < count; i++) {
            double weight = points[ROW * i + SIZE];
            total += weight;
            for (int row = 0; row < SIZE; row++) {
                offset[row] = points[ROW * i + row] - points[row];
                sums[row] += weight * offset[row];
                for (int column = 0; column <= row; column++) {
                    covariance[row * SIZE + column] += weight * offset[row] * offset[column];
                }
            }
        }
        for (int row = 0; row < SIZE; row++) {
            mean[row] = points[row] + sums[row] / total;
            for (int column = 0; column <= row; column++) {
                double value = (covariance[row * SIZE + column] - sums[row] * sums[column] / total) / total;
                covariance[row * SIZE + column] = value;
                covariance[column * SIZE + row] = value;
            }
        }
    }

    /** The vertical force is odd about this mean, so any error in it would push the whole bunch. All particles count here. */
    private void centreHeight(PlaneParticles particles, RunContext context) {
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
        int kept = 0;
        for (int i = 0; i < count; i++) {
            boolean inside = true;
            for (int n = TAU + 1; n < SIZE; n++) {
                inside &= Math.abs(points[ROW * i + n] - mean[n]) <= reach[n];
            }
            if (inside && kept < i) {
                System.arraycopy(points, ROW * i, points, ROW * kept, ROW);
            }
            kept += inside ? 1 : 0;
        }
        boolean changed = kept < count;
        count = kept;
        return changed;
    }
}

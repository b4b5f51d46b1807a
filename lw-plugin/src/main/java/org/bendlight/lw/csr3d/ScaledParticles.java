package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.SLOPE;
import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Ranks;

/** The particles of the bunch's body in the scaled coordinates of its {@link Envelope}. One pass keeps the arrays for all its kicks. */
final class ScaledParticles {
    /** The mesh is filled from this many parts of the particles, so that it does not depend on the number of threads. */
    static final int PARTS = 8;

    /** No mesh reaches further than this many rms sizes. */
    private static final double FARTHEST = 16;

    /**
     * How the particles lie.
     *
     * @param ridge the coefficients of the parabola in a that fits b best, as second-order optics bends a tilted bunch
     * @param thickness the rms of b about it
     * @param heights the share of the charge in each bin of |y|, for {@link Heights}
     * @param outside the share of the charge that no mesh holds
     */
    record Outline(Box box, double[] ridge, double thickness, double[] heights, double outside) {
        double ridge(double a) {
            return ridge[0] + a * (ridge[1] + a * ridge[2]);
        }
    }

    /** a is NaN for a particle that is left out. */
    float[] a = new float[0];

    float[] b = new float[0];

    /** A particle's slope, less the mean slope at its place. */
    float[] slope = new float[0];

    private int count;
    private int total;
    private Ranks ranks = Ranks.ALONE;

    /** The particles of all ranks. The arrays hold only those of this one. */
    int total() {
        return total;
    }

    Ranks ranks() {
        return ranks;
    }

    /** The index of the first particle of a part. */
    int first(int part) {
        return (int) ((long) count * part / PARTS);
    }

    Outline fill(PlaneParticles particles, Envelope envelope, RunContext context) {
        count = particles.count();
        total = particles.bunch.total();
        ranks = particles.bunch.ranks();
        if (a.length < count) {
            a = new float[count];
            b = new float[count];
            slope = new float[count];
        }
        Sums all = new Sums();
        double[] moments = particles.bunch.sum(all.moments.length, context, (from, to) -> {
            Sums block = new Sums();
            fill(particles, envelope, from, to, block);
            all.join(block);
            return block.moments;
        });
        all.addOtherRanks(ranks, moments);
        return all.outline(total);
    }

    private void fill(PlaneParticles particles, Envelope envelope, int from, int to, Sums sums) {
        double[] mean = envelope.mean();
        double tilt = envelope.tilt();
        double perLength = 1 / envelope.length();
        double perWidth = 1 / envelope.width();
        double perHeight = 1 / envelope.rms(Y);
        double slopePerA = envelope.slopePerA();
        double slopePerB = envelope.slopePerB();
        double[] point = new double[PlaneParticles.SIZE];
        for (int i = from; i < to; i++) {
            particles.read(i, point);
            double tau = point[TAU] - mean[TAU];
            double along = tau * perLength;
            double across = (point[X] - mean[X] - tilt * tau) * perWidth;
            double height = Math.abs(point[Y] - mean[Y]) * perHeight;
            if (particles.isInBody(i) && Math.abs(along) < FARTHEST && Math.abs(across) < FARTHEST) {
                a[i] = (float) along;
                b[i] = (float) across;
                slope[i] = (float) (point[SLOPE] - mean[SLOPE] - slopePerA * along - slopePerB * across);
                sums.add(along, across, height);
            } else {
                a[i] = Float.NaN;
            }
        }
    }

    private static final class Sums {
        /** Of a⁰ to a⁴, of b times a⁰ to a², and of b². */
        private final double[] moments = new double[9];

        private final double[] heights = new double[Heights.BINS];
        private double lowA = FARTHEST;
        private double highA = -FARTHEST;
        private double lowB = FARTHEST;
        private double highB = -FARTHEST;

        void add(double a, double b, double height) {
            double square = a * a;
            moments[0]++;
            moments[1] += a;
            moments[2] += square;
            moments[3] += square * a;
            moments[4] += square * square;
            moments[5] += b;
            moments[6] += b * a;
            moments[7] += b * square;
            moments[8] += b * b;
            heights[Math.min(Heights.BINS - 1, (int) (height / Heights.BIN))]++;
            if (a < lowA || a > highA || b < lowB || b > highB) {
                widen(new Box(a, a, b, b));
            }
        }

        private void widen(Box box) {
            lowA = Math.min(lowA, box.lowA());
            highA = Math.max(highA, box.highA());
            lowB = Math.min(lowB, box.lowB());
            highB = Math.max(highB, box.highB());
        }

        /** Takes in what does not depend on the order: the counts and the box. */
        synchronized void join(Sums other) {
            for (int n = 0; n < heights.length; n++) {
                heights[n] += other.heights[n];
            }
            widen(new Box(other.lowA, other.highA, other.lowB, other.highB));
        }

        void addOtherRanks(Ranks ranks, double[] allMoments) {
            System.arraycopy(allMoments, 0, moments, 0, moments.length);
            System.arraycopy(ranks.sum(heights), 0, heights, 0, heights.length);
            widen(new Box(ranks.min(lowA), ranks.max(highA), ranks.min(lowB), ranks.max(highB)));
        }

        /** a has nearly no mean and the variance 1, and b is nearly free of both 1 and a. So one more orthogonal polynomial fits it. */
        Outline outline(int total) {
            double inside = moments[0];
            double skew = moments[3] / moments[2];
            double offset = (moments[2] - skew * moments[1]) / inside;
            double norm = moments[4] - skew * moments[3] - offset * moments[2];
            double overlap = moments[7] - skew * moments[6] - offset * moments[5];
            double bow = norm > 0.1 * inside ? overlap / norm : 0;
            for (int n = 0; n < heights.length; n++) {
                heights[n] /= inside;
            }
            return new Outline(
                    new Box(lowA, highA, lowB, highB),
                    new double[] {-bow * offset, -bow * skew, bow},
                    Math.sqrt(Math.max(0, moments[8] - bow * overlap) / inside),
                    heights,
                    1 - inside / total);
        }
    }
}

package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.SLOPE;
import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.Arrays;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Ranks;
import org.jspecify.annotations.Nullable;

/** The particles of the bunch's body in the scaled coordinates of its {@link Envelope}. One pass keeps the arrays for all its kicks. */
final class ScaledParticles {
    /** The mesh is filled from this many parts of the particles, so that it does not depend on the number of threads. */
    static final int PARTS = 8;

    /** No mesh reaches further than this many rms sizes. */
    static final double FARTHEST = 16;

    /**
     * How the particles lie.
     *
     * @param ridge the coefficients of the parabola in a that fits b best, as second-order optics bends a tilted bunch
     * @param thickness the rms of b about it
     * @param heights the share of the charge in each bin of |y|, for {@link HeightRule}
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

    /** The sum of the weights on all ranks, and that of their squares. The arrays hold only the particles of this one. */
    double total;

    double squares;
    Ranks ranks = Ranks.ALONE;

    private int count;
    private double @Nullable [] weights;

    float weight(int i) {
        return weights == null ? 1 : (float) weights[i];
    }

    /** The index of the first particle of a part. */
    int first(int part) {
        return (int) ((long) count * part / PARTS);
    }

    Outline fill(PlaneParticles particles, Envelope envelope, RunContext context) {
        count = particles.count();
        weights = particles.bunch.own().weights();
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
        total = moments[Sums.WEIGHT];
        squares = moments[Sums.WEIGHT + 1];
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
            sums.count(weight(i));
            double tau = point[TAU] - mean[TAU];
            double along = tau * perLength;
            double across = (point[X] - mean[X] - tilt * tau) * perWidth;
            double height = Math.abs(point[Y] - mean[Y]) * perHeight;
            if (particles.isInBody(i) && Math.abs(along) < FARTHEST && Math.abs(across) < FARTHEST) {
                a[i] = (float) along;
                b[i] = (float) across;
                slope[i] = (float) (point[SLOPE] - mean[SLOPE] - slopePerA * along - slopePerB * across);
                sums.add(along, across, height, weight(i));
            } else {
                a[i] = Float.NaN;
            }
        }
    }

    private static final class Sums {
        static final int WEIGHT = 9;

        /** Of a⁰ to a⁴, of b times a⁰ to a², and of b². Then come the weights and their squares, also of the particles that are left out. */
        private final double[] moments = new double[WEIGHT + 2];

        private final double[] heights = new double[HeightRule.BINS];
        private double lowA = FARTHEST;
        private double highA = -FARTHEST;
        private double lowB = FARTHEST;
        private double highB = -FARTHEST;

        void count(double weight) {
            moments[WEIGHT] += weight;
            moments[WEIGHT + 1] += weight * weight;
        }

        void add(double a, double b, double height, double weight) {
            double square = a * a;
            moments[0] += weight;
            moments[1] += weight * a;
            moments[2] += weight * square;
            moments[3] += weight * square * a;
            moments[4] += weight * square * square;
            moments[5] += weight * b;
            moments[6] += weight * b * a;
            moments[7] += weight * b * square;
            moments[8] += weight * b * b;
            // With few binary digits, the weights add up exactly, and so in any order.
            heights[Math.min(HeightRule.BINS - 1, (int) (height / HeightRule.BIN))] +=
                    Math.rint(weight * 0x1p20) * 0x1p-20;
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
            Arrays.setAll(heights, n -> heights[n] + other.heights[n]);
            widen(new Box(other.lowA, other.highA, other.lowB, other.highB));
        }

        void addOtherRanks(Ranks ranks, double[] allMoments) {
            System.arraycopy(allMoments, 0, moments, 0, moments.length);
            System.arraycopy(ranks.sum(heights), 0, heights, 0, heights.length);
            widen(new Box(ranks.min(lowA), ranks.max(highA), ranks.min(lowB), ranks.max(highB)));
        }

        /** a has nearly no mean and the variance 1, and b is nearly free of both 1 and a. So one more orthogonal polynomial fits it. */
        Outline outline(double total) {
            double inside = moments[0];
            double skew = moments[3] / moments[2];
            double offset = (moments[2] - skew * moments[1]) / inside;
            double norm = moments[4] - skew * moments[3] - offset * moments[2];
            double overlap = moments[7] - skew * moments[6] - offset * moments[5];
            double bow = norm > 0.1 * inside ? overlap / norm : 0;
            Arrays.setAll(heights, n -> heights[n] / inside);
            double[] ridge = {-bow * offset, -bow * skew, bow};
            double thickness = Math.sqrt(Math.max(0, moments[8] - bow * overlap) / inside);
            return new Outline(new Box(lowA, highA, lowB, highB), ridge, thickness, heights, 1 - inside / total);
        }
    }
}

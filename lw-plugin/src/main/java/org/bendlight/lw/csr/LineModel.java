package org.bendlight.lw.csr;

import java.util.List;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Survey;
import org.bendlight.lw.Speed;
import org.bendlight.lw.numeric.Lagrange;
import org.bendlight.lw.numeric.Panels;
import org.bendlight.lw.numeric.Panels.Verdict;

/**
 * The field along the orbit of a rigid line charge at finite γ. With the tangents u of the witness and u′ of the source, and
 * their chord of length L and direction n,
 *
 * <pre>
 *   4πε0·E·u = ∫ ds′ [ (u·n)·λ(z − ζ)/L² + β(β·u·u′ − u·n)·λ′(z − ζ)/L ],     ζ = s − s′ − βL,
 * </pre>
 *
 * less the same integral for a straight line, which is the space charge. Plates add images at the heights n·gap with the
 * signs (−1)ⁿ. The integral is spread onto a grid in ζ, so it serves any density at the cost of one convolution.
 */
public final class LineModel {
    private static final double LARGEST_TURN = 0.4;

    /**
     * How finely the integral is taken.
     *
     * @param span the most by which ζ may change within a panel
     * @param fade over how many images Euler's summation fades out their series
     */
    public record Resolution(Panels panels, double span, int fade) {}

    private final Survey survey;
    private final double[] magnetEnds;
    private final Speed speed;
    private final double gap;
    private final boolean wholeImages;

    /** The gap is infinite in free space. Whole images keep the field that they have on a straight line. */
    LineModel(Survey survey, Speed speed, double gap, boolean wholeImages) {
        this.wholeImages = wholeImages;
        this.survey = survey;
        this.speed = speed;
        this.gap = gap;
        magnetEnds = survey.magnetEnds();
    }

    /** Whether there is a field before the first bend. */
    public boolean actsOnStraightLine() {
        return wholeImages && Double.isFinite(gap);
    }

    /** E·u in V/m per coulomb, for witnesses at s and at {@code count} points of the charge's grid from the index {@code first}. */
    public double[] field(double s, LineCharge charge, int first, int count, Resolution resolution) {
        int sources = charge.density().length;
        Kernel kernel =
                new Kernel(first - charge.first() - sources + 1, count + sources - 1, charge.spacing(), resolution);
        List<Leg> behind = Leg.from(survey, magnetEnds, s, -1);
        List<Leg> ahead = Leg.from(survey, magnetEnds, s, 1);
        double[] weights = imageWeights(behind.get(behind.size() - 1), kernel.low, resolution.fade());
        for (int image = 0; image < weights.length; image++) {
            double height = image == 0 ? 0 : image * gap;
            for (Leg leg : behind) {
                kernel.add(leg, height, weights[image]);
            }
            for (int i = 0; i < ahead.size() && -ahead.get(i).start() - speed.beta() * height > kernel.low; i++) {
                kernel.add(ahead.get(i), height, weights[image]);
            }
        }
        double[] field = new double[count];
        for (int j = 0; j < sources; j++) {
            double density = Constants.COULOMB * charge.density()[j];
            double slope = Constants.COULOMB * charge.slope()[j];
            int shift = sources - 1 - j + Kernel.PADDING;
            for (int i = 0; i < count; i++) {
                field[i] += density * kernel.onDensity[i + shift] + slope * kernel.onSlope[i + shift];
            }
        }
        return field;
    }

    /** An image that is too far out to have shown a magnet adds a smooth, alternating term, and only those are faded. */
    private double[] imageWeights(Leg incoming, double leastSlip, int fade) {
        if (Double.isInfinite(gap)) {
            return new double[] {1};
        }
        int whole = 1;
        while (incoming.pull(incoming.start(), whole * gap, speed).slip() > leastSlip) {
            whole++;
        }
        double[] weights = new double[whole + fade];
        double rest = 1;
        double binomial = Math.pow(0.5, fade);
        for (int n = 0; n < weights.length; n++) {
            if (n >= whole) {
                rest -= binomial;
                binomial *= (fade - (n - whole)) / (n - whole + 1.0);
            }
            weights[n] = (n == 0 ? 1 : n % 2 == 0 ? 2 : -2) * rest;
        }
        return weights;
    }

    /** The weights of λ and λ′ at each ζ. */
    private final class Kernel {
        static final int PADDING = 2 * Lagrange.MARGIN;

        final double[] onDensity;
        final double[] onSlope;
        final double low;
        private final double high;
        private final double spacing;
        private final Resolution resolution;
        private final double[] shares = new double[Lagrange.POINTS];

        Kernel(int first, int count, double spacing, Resolution resolution) {
            this.spacing = spacing;
            this.resolution = resolution;
            onDensity = new double[count + 2 * PADDING];
            onSlope = new double[onDensity.length];
            low = (first - Lagrange.MARGIN) * spacing;
            high = (first + count - 1 + Lagrange.MARGIN - 0.5) * spacing;
        }

        /** Both integrals share their points, so that their poles at s′ = s cancel. */
        void add(Leg leg, double height, double weight) {
            boolean less = height == 0 || !wholeImages;
            if (less && leg.start() == 0 && leg.curvature() == 0) {
                return;
            }
            Leg straight = Leg.straight(leg.direction(), leg.end());
            double farthest = leg.direction() < 0 ? 2 * leg.start() + (Math.max(0, high) + height) / speed.lag() : -low;
            resolution
                    .panels()
                    .integrate(
                            leg.start(),
                            Math.min(leg.end(), farthest),
                            (near, far) -> {
                                double change = Math.max(
                                        change(leg, near, far, height),
                                        less ? change(straight, near, far, height) : -1);
                                boolean smooth = change <= resolution.span()
                                        && Math.abs(leg.curvature()) * (far - near) <= LARGEST_TURN
                                        && ((leg.start() == 0 && height == 0) || far - near <= Math.max(near, height));
                                return change < 0 ? Verdict.SKIP : smooth ? Verdict.TAKE : Verdict.SPLIT;
                            },
                            (distance, step) -> {
                                spread(leg.pull(distance, height, speed), weight * step);
                                if (less) {
                                    spread(straight.pull(distance, height, speed), -weight * step);
                                }
                            });
        }

        /** By how much ζ changes over a panel; −1 if it stays off the grid. It is monotonic. */
        private double change(Leg leg, double near, double far, double height) {
            double first = leg.pull(near, height, speed).slip();
            double last = leg.pull(far, height, speed).slip();
            return Math.max(first, last) < low || Math.min(first, last) > high ? -1 : Math.abs(last - first);
        }

        private void spread(Leg.Pull pull, double weight) {
            if (pull.slip() >= low && pull.slip() <= high) {
                int first = Lagrange.weights((pull.slip() - low) / spacing + Lagrange.MARGIN, shares);
                for (int i = 0; i < shares.length; i++) {
                    onDensity[first + i] += shares[i] * weight * pull.onDensity();
                    onSlope[first + i] += shares[i] * weight * pull.onSlope();
                }
            }
        }
    }
}

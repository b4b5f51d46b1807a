package org.bendlight.lw.lienardwiechert;

/**
 * A Gaussian that moves without turning, and what is around it.
 *
 * @param sigmaY infinite in two dimensions
 * @param axis the angle of its own z axis, from the global z towards x
 * @param gap the distance between two plates; infinite if there are none
 * @param width the distance between two side walls; infinite if there are none
 */
record GaussianSource(double sigmaZ, double sigmaX, double sigmaY, double axis, Speed speed, double gap, double width) {
    /** A Gaussian is negligible beyond this many rms widths. */
    static final double REACH = 6.5;

    boolean isLine() {
        return Double.isInfinite(sigmaY);
    }

    double leastSigma() {
        return Math.min(sigmaY, Math.min(sigmaZ, sigmaX));
    }

    /** A displacement in its own axes, in rms widths. */
    double scaled(double z, double x) {
        double along = z / sigmaZ;
        double across = x / sigmaX;
        return Math.sqrt(along * along + across * across);
    }
}

package org.bendlight.api.tracking;

/**
 * The second moments across a thin slice of the bunch.
 *
 * @param covariance of (x, px, y, py), with the momenta over that of the beam
 */
public record TransverseMoments(double[][] covariance) {
    /** The mean of the rms sizes along the slice's two principal axes. */
    public double radius() {
        return Math.sqrt(Math.max(0, covariance[0][0] + covariance[2][2]) + 2 * area()) / 2;
    }

    /** The product of those two sizes. */
    public double area() {
        return Math.sqrt(Math.max(0, covariance[0][0] * covariance[2][2] - Math.pow(covariance[0][2], 2)));
    }

    /** The rms size along the direction at this angle from x towards y. */
    public double size(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return Math.sqrt(Math.max(
                0, cos * cos * covariance[0][0] + 2 * cos * sin * covariance[0][2] + sin * sin * covariance[2][2]));
    }

    /** The distance over which the slice could change its size by as much as it has: the least ratio of size to divergence. */
    public double focalDepth() {
        return Math.sqrt(1 / Math.max(covariance[1][1] / covariance[0][0], covariance[3][3] / covariance[2][2]));
    }
}

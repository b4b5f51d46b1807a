package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.DELTA;
import static org.bendlight.lw.csr3d.PlaneParticles.SIZE;
import static org.bendlight.lw.csr3d.PlaneParticles.SLOPE;
import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;
import static org.bendlight.lw.csr3d.PlaneParticles.Y_SLOPE;

import java.util.Arrays;
import org.bendlight.api.Archive;
import org.bendlight.api.model.Survey;
import org.bendlight.lw.lienardwiechert.Speed;

/**
 * The first and second moments of the bunch at one plane. They give the scaled coordinates a = τ/στ and b = ξ/σξ, where τ and x are
 * measured from the centroid and ξ = x − tilt·τ. In these, a bunch of any tilt is round.
 *
 * @param delay ct − s of the centroid
 * @param mean by the places of {@link PlaneParticles}, and so is each index of the square matrix {@code covariance}
 */
record Envelope(double s, double delay, double gamma, double[] mean, double[] covariance) {
    /** A bunch without emittance can fall on a line. It is then given this share of its width. */
    private static final double THINNEST = 1e-5;

    /** An envelope that the optics has made of another, with the orthogonal map from its (a, b) to those of the other, by rows. */
    record Carried(Envelope envelope, double[] turn) {}

    double covariance(int row, int column) {
        return covariance[row * SIZE + column];
    }

    double rms(int coordinate) {
        return Math.sqrt(Math.max(0, covariance(coordinate, coordinate)));
    }

    /** στ */
    double length() {
        return rms(TAU);
    }

    /** dx/dτ of the bunch's axis. */
    double tilt() {
        return covariance(TAU, X) / covariance(TAU, TAU);
    }

    /** σξ, the width of a slice. */
    double width() {
        return Math.sqrt(
                Math.max(covariance(X, X) - tilt() * covariance(TAU, X), THINNEST * THINNEST * covariance(X, X)));
    }

    /** The rms of τ at a fixed x. */
    double thickness() {
        return length() * width() / rms(X);
    }

    /** The change of the mean slope dx/ds with a. */
    double slopePerA() {
        return covariance(TAU, SLOPE) / length();
    }

    double slopePerB() {
        return (covariance(X, SLOPE) - tilt() * covariance(TAU, SLOPE)) / width();
    }

    /** The mean slope at a point, with τ from the centroid and x from the orbit. */
    double slope(double tau, double x) {
        return mean[SLOPE] + slopePerA() * tau / length() + slopePerB() * (x - mean[X] - tilt() * tau) / width();
    }

    /** The mean δ at such a point, less that of the whole bunch. */
    double deviation(double tau, double x) {
        double perXi = (covariance(X, DELTA) - tilt() * covariance(TAU, DELTA)) / (width() * width());
        return covariance(TAU, DELTA) / covariance(TAU, TAU) * tau + perXi * (x - mean[X] - tilt() * tau);
    }

    /**
     * What the linear optics of the bare arcs makes of this at another place, before or behind. The turn is the one that best follows the
     * particles: the polar factor of the correlation between the two pairs of scaled coordinates. That is exact for a laminar flow, and
     * for a Gaussian of any emittance.
     */
    Carried at(BendPlane plane, double target) {
        Speed speed = Speed.of(gamma);
        double[] matrix = identity();
        double[] centre = mean.clone();
        double lag = delay;
        int last = plane.indexAt(target);
        double place = s;
        for (int index = plane.indexAt(s); place != target; index += Integer.signum(last - index)) {
            Survey.Arc arc = plane.arcs().get(index);
            double next = index == last ? target : target > s ? arc.end() : arc.start();
            double distance = next - place;
            double[] step = arcMatrix(arc.curvature(), distance, speed);
            double slope = centre[SLOPE];
            centre[TAU] = 0;
            centre = times(step, centre, 1);
            // The centroid's own δ is already in its speed.
            lag += centre[TAU]
                    + distance * (speed.lag() + centre[DELTA] / (gamma * gamma) + slope * slope / 2) / speed.beta();
            matrix = times(step, matrix, SIZE);
            place = next;
        }
        double[] crossed = times(matrix, covariance, SIZE);
        Envelope moved = new Envelope(target, lag, gamma, centre, times(matrix, transposed(crossed), SIZE));
        return new Carried(moved, turn(moved, crossed));
    }

    /** {@code crossed} holds the covariances of the moved coordinates, by rows, with these. */
    private double[] turn(Envelope moved, double[] crossed) {
        double tilt = tilt();
        double newTilt = moved.tilt();
        double tauXi = crossed[TAU * SIZE + X] - tilt * crossed[TAU * SIZE + TAU];
        double xXi = crossed[X * SIZE + X] - tilt * crossed[X * SIZE + TAU];
        double aa = crossed[TAU * SIZE + TAU] / (length() * moved.length());
        double ab = (crossed[X * SIZE + TAU] - newTilt * crossed[TAU * SIZE + TAU]) / (length() * moved.width());
        double ba = tauXi / (width() * moved.length());
        double bb = (xXi - newTilt * tauXi) / (width() * moved.width());

        // Through a focus the bunch is mirrored.
        double hand = aa * bb - ab * ba < 0 ? -1 : 1;
        double cos = aa + hand * bb;
        double sin = ab - hand * ba;
        double norm = Math.sqrt(cos * cos + sin * sin);
        return norm > 0
                ? new double[] {cos / norm, sin / norm, -hand * sin / norm, hand * cos / norm}
                : new double[] {1, 0, 0, 1};
    }

    private static double[] arcMatrix(double curvature, double distance, Speed speed) {
        double angle = curvature * distance;
        double sin = Math.sin(angle);
        double along = angle == 0 ? distance : sin / curvature;
        double aside = angle == 0 ? 0 : 2 * Math.pow(Math.sin(angle / 2), 2) / curvature;
        double[] matrix = identity();
        matrix[X * SIZE + X] = 1 - curvature * aside;
        matrix[X * SIZE + SLOPE] = along;
        matrix[X * SIZE + DELTA] = aside;
        matrix[SLOPE * SIZE + X] = -curvature * sin;
        matrix[SLOPE * SIZE + SLOPE] = 1 - curvature * aside;
        matrix[SLOPE * SIZE + DELTA] = sin;
        matrix[TAU * SIZE + X] = sin / speed.beta();
        matrix[TAU * SIZE + SLOPE] = aside / speed.beta();
        matrix[TAU * SIZE + DELTA] = (distance - along - distance / (speed.gamma() * speed.gamma())) / speed.beta();
        matrix[Y * SIZE + Y_SLOPE] = distance;
        return matrix;
    }

    private static double[] identity() {
        double[] matrix = new double[SIZE * SIZE];
        for (int i = 0; i < SIZE; i++) {
            matrix[i * SIZE + i] = 1;
        }
        return matrix;
    }

    private static double[] times(double[] left, double[] right, int columns) {
        double[] product = new double[SIZE * columns];
        for (int n = 0; n < left.length; n++) {
            for (int column = 0; left[n] != 0 && column < columns; column++) {
                product[n / SIZE * columns + column] += left[n] * right[n % SIZE * columns + column];
            }
        }
        return product;
    }

    private static double[] transposed(double[] matrix) {
        double[] flipped = new double[matrix.length];
        Arrays.setAll(flipped, n -> matrix[n % SIZE * SIZE + n / SIZE]);
        return flipped;
    }

    Envelope transfer(Archive archive) {
        return new Envelope(
                archive.number(s),
                archive.number(delay),
                archive.number(gamma),
                archive.array(mean),
                archive.array(covariance));
    }
}

package org.bendlight.lw.microbunching;

import java.util.function.DoubleBinaryOperator;
import org.bendlight.api.tracking.BeamSlice;
import org.hipparchus.linear.RealVector;

/**
 * The energy distribution that a laser heater gives the slice, as its Fourier transform H(t) = ⟨J₀(t·A)⟩. A laser that is wider than the beam gives
 * two horns, and damps far less than a Gaussian of the same rms.
 */
final class Heater {
    /** The slice is sampled on a square grid of this many points a side, out to so many rms sizes. */
    private static final int POINTS = 200;

    private static final double SIZES = 5;
    /** The bins of A, and of |A·sin φ|, up to the greatest A. */
    private static final int BINS = 512;
    /** The spacing and the end of the table, in t times the greatest A. Beyond that, H is taken as zero. */
    private static final double STEP = 0.025;

    private static final double REACH = 300;

    /** That of {@link SliceOptics.Map#kickAtStart}. */
    final RealVector v;
    /** Of γ. */
    final double variance;

    private final double[] table = new double[(int) (REACH / STEP)];
    private final double perStep;

    Heater(DoubleBinaryOperator amplitude, BeamSlice slice, RealVector v) {
        this.v = v;
        double[] amplitudes = new double[POINTS * POINTS];
        double[] weights = new double[amplitudes.length];
        double[][] sigma = slice.moments().covariance();
        double width = Math.sqrt(sigma[0][0]);
        double greatest = Double.MIN_NORMAL;
        double square = 0;
        for (int n = 0; n < amplitudes.length; n++) {
            double a = SIZES * ((2 * (n % POINTS) + 1.0) / POINTS - 1);
            double b = SIZES * ((2 * Math.floorDiv(n, POINTS) + 1.0) / POINTS - 1);
            double y = (a * sigma[0][2] + b * slice.moments().area()) / width;
            amplitudes[n] = amplitude.applyAsDouble(slice.x() + a * width, slice.y() + y)
                    / slice.species().restEnergy();
            weights[n] = Math.exp(-(a * a + b * b) / 2) * Math.pow(2 * SIZES / POINTS, 2) / (2 * Math.PI);
            greatest = Math.max(greatest, amplitudes[n]);
            square += weights[n] * amplitudes[n] * amplitudes[n];
        }
        variance = square / 2;
        perStep = greatest / STEP;
        double[] ofAmplitude = new double[BINS + 2];
        for (int n = 0; n < amplitudes.length; n++) {
            deposit(BINS * (amplitudes[n] / greatest), weights[n], ofAmplitude);
        }
        transform(overPhases(ofAmplitude));
    }

    private static void deposit(double place, double weight, double[] bins) {
        int below = (int) place;
        bins[below] += weight * (below + 1 - place);
        bins[below + 1] += weight * (place - below);
    }

    /** The distribution of |A·sin φ| from that of A. */
    private static double[] overPhases(double[] ofAmplitude) {
        double[] ofEnergy = new double[ofAmplitude.length];
        for (int n = 0; n < BINS; n++) {
            double sine = Math.sin(Math.PI / 2 * (n + 0.5) / BINS);
            for (int bin = 0; bin <= BINS; bin++) {
                deposit(bin * sine, ofAmplitude[bin] / BINS, ofEnergy);
            }
        }
        return ofEnergy;
    }

    /** Sums the cosines by Chebyshev's recurrence. */
    private void transform(double[] ofEnergy) {
        for (int bin = 0; bin < ofEnergy.length; bin++) {
            double cos = Math.cos(STEP * bin / BINS);
            double last = ofEnergy[bin] * cos;
            double term = ofEnergy[bin];
            for (int n = 0; n < table.length; n++) {
                table[n] += term;
                double next = 2 * cos * term - last;
                last = term;
                term = next;
            }
        }
    }

    /** H, where t is the phase by which a unit of γ shifts the ripple. */
    double damping(double t) {
        double place = Math.abs(t) * perStep;
        int below = (int) place;
        return place < table.length - 1 ? table[below] + (place - below) * (table[below + 1] - table[below]) : 0;
    }

    /** Multiplies some values by H(k·lever). */
    void damp(double[] levers, double k, double[] values, int count) {
        for (int n = 0; n < count; n++) {
            values[n] *= damping(k * levers[n]);
        }
    }

    /** dH/dt. */
    double slope(double t) {
        return variance == 0 ? 0 : (damping(t + 1 / perStep) - damping(t - 1 / perStep)) * perStep / 2;
    }
}

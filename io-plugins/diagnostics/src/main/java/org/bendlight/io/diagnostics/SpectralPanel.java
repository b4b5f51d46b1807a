package org.bendlight.io.diagnostics;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** An interval of k on which Z is the polynomial through its values at the Gauss points. */
record SpectralPanel(double from, double to, List<Complex> impedance, double[] errors) {
    static final int POINTS = 12;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(POINTS);
    private static final double FACTOR = Constants.SPEED_OF_LIGHT / Math.PI;

    /** Twelve Gauss points integrate this many radians of exp(ikz), times a resolved Z, to round-off. */
    private static final double RADIANS = 5;

    static double node(double from, double to, int i) {
        return from + (to - from) * (RULE.getPoint(i) + 1) / 2;
    }

    /** This panel's share of W(z) = (c/π) Re ∫ Z λ(k) exp(ikz) dk. Only the interpolant is oversampled for far z. */
    double[] wake(LineDensity density, double[] z) {
        double farthest = Convergence.peak(z) + 4 * density.rms();
        int pieces = (int) Math.ceil((to - from) * farthest / RADIANS);
        double width = (to - from) / pieces;
        double[] wake = new double[z.length];
        for (int piece = 0; piece < pieces; piece++) {
            for (int i = 0; i < POINTS; i++) {
                double k = node(from + piece * width, from + (piece + 1) * width, i);
                Complex term = interpolate(k).times(density.spectrum(k)).times(FACTOR * RULE.getWeight(i) * width / 2);
                for (int j = 0; j < z.length; j++) {
                    wake[j] += term.re() * Math.cos(k * z[j]) - term.im() * Math.sin(k * z[j]);
                }
            }
        }
        return wake;
    }

    /** A bound on what the errors of Z do to W. */
    double inheritedError(LineDensity density) {
        return integral(
                from, to, i -> errors[i] * density.spectrum(node(from, to, i)).abs());
    }

    /** A bound on the share of all k beyond this panel, if Z grows no faster than k³, as it does under full shielding. */
    double tail(LineDensity density) {
        double size = impedance.stream().mapToDouble(Complex::abs).max().orElse(0);
        return integral(
                to,
                2 * to,
                i -> size
                        * Math.pow(node(1, 2, i), 3)
                        * density.spectrum(node(to, 2 * to, i)).abs());
    }

    /** (c/π) ∫ dk of a function known at the Gauss points of an interval. */
    static double integral(double from, double to, IntToDoubleFunction value) {
        return FACTOR
                * (to - from)
                / 2
                * IntStream.range(0, POINTS)
                        .mapToDouble(i -> RULE.getWeight(i) * value.applyAsDouble(i))
                        .sum();
    }

    /** The barycentric formula, with the weights that belong to Gauss-Legendre points. */
    private Complex interpolate(double k) {
        double t = 2 * (k - from) / (to - from) - 1;
        Complex sum = Complex.ZERO;
        double norm = 0;
        for (int i = 0; i < POINTS; i++) {
            double point = RULE.getPoint(i);
            if (t == point) {
                return impedance.get(i);
            }
            double weight = (i % 2 == 0 ? 1 : -1) * Math.sqrt((1 - point * point) * RULE.getWeight(i)) / (t - point);
            sum = sum.plus(impedance.get(i).times(weight));
            norm += weight;
        }
        return sum.times(1 / norm);
    }
}

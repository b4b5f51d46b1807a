package org.bendlight.lw.csr3d;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Spreads the bunch over its height. The field of all its charge in one flat sheet is smooth in u = asinh(2h/σy), where h is the witness's
 * distance from the sheet. So a few sheets give it for every h, and a sum over the measured profile in y gives it for every witness. The
 * sheets stand at the nodes of the Gauss rule for the mean over a Gaussian bunch. Lengths here are in σy.
 */
final class Heights {
    /** The bins of the profile in |y|. */
    static final int BINS = 48;

    static final double BIN = 0.125;

    /** The vertical force falls as 1/h beyond the bunch's width, so it is interpolated with the factor √(h² + this²). */
    private static final double CORE = 0.3;

    private static final int SAMPLES = 8;

    /**
     * The weights of the sheets.
     *
     * @param even for a potential, at |y| = each edge of a bin
     * @param odd the same for its derivative by y, to be taken with the sheets' derivatives by h
     * @param mean for the mean of a potential over the bunch
     */
    record Weights(double[][] even, double[][] odd, double[] mean) {}

    private final double[] nodes;

    /** The means of each sheet's cardinal function over the bins of h. */
    private final double[][] even;

    private final double[][] odd;

    Heights(int count) {
        nodes = gaussNodes(count);
        even = new double[count][2 * BINS];
        odd = new double[count][2 * BINS];
        for (int sheet = 0; sheet < count; sheet++) {
            for (int n = 0; n < 2 * BINS * SAMPLES; n++) {
                double h = (n + 0.5) * BIN / SAMPLES;
                double cardinal = 1.0 / SAMPLES;
                for (int other = 0; other < count; other++) {
                    cardinal *= other == sheet ? 1 : (variable(h) - nodes[other]) / (nodes[sheet] - nodes[other]);
                }
                even[sheet][n / SAMPLES] += cardinal;
                odd[sheet][n / SAMPLES] += cardinal * Math.hypot(height(sheet), CORE) / Math.hypot(h, CORE);
            }
        }
    }

    private static double variable(double h) {
        return Math.log(2 * h + Math.hypot(2 * h, 1));
    }

    int count() {
        return nodes.length;
    }

    double height(int sheet) {
        return Math.sinh(nodes[sheet]) / 2;
    }

    /** Stieltjes's recurrence, and the eigenvalues of its matrix. Two particles of a Gaussian are h apart with the weight exp(−h²/4). */
    private static double[] gaussNodes(int count) {
        double[] u = new double[2 * BINS * SAMPLES];
        double[] present = new double[u.length];
        DoubleUnaryOperator place = n -> (n + 0.5) * BIN / SAMPLES;
        Arrays.setAll(u, n -> variable(place.applyAsDouble(n)));
        Arrays.setAll(present, n -> Math.exp(-Math.pow(place.applyAsDouble(n), 2) / 8));
        double[] before = new double[u.length];
        double[] diagonal = new double[count];
        double[] beside = new double[count];
        for (int k = 0; k < count; k++) {
            beside[k] =
                    Math.sqrt(Arrays.stream(present).map(value -> value * value).sum());
            for (int n = 0; n < u.length; n++) {
                present[n] /= beside[k];
                diagonal[k] += u[n] * present[n] * present[n];
            }
            for (int n = 0; n < u.length; n++) {
                double next = (u[n] - diagonal[k]) * present[n] - beside[k] * before[n];
                before[n] = present[n];
                present[n] = next;
            }
        }
        double[][] matrix = new double[count][count];
        for (int k = 0; k < count; k++) {
            matrix[k][k] = diagonal[k];
            if (k > 0) {
                matrix[k][k - 1] = beside[k];
                matrix[k - 1][k] = beside[k];
            }
        }
        double[] found = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix)).getEigenvalues();
        Arrays.sort(found);
        return found;
    }

    /** For a bunch with these shares of its charge in the bins, half above and half below its centre. */
    Weights weights(double[] profile) {
        Weights weights =
                new Weights(new double[BINS + 1][count()], new double[BINS + 1][count()], new double[count()]);
        for (int edge = 0; edge <= BINS; edge++) {
            double own = ((edge > 0 ? profile[edge - 1] : 0) + (edge < BINS ? profile[edge] : 0)) / 2;
            for (int sheet = 0; sheet < count(); sheet++) {
                for (int bin = -BINS; bin < BINS; bin++) {
                    double share = profile[bin < 0 ? -bin - 1 : bin] / 2;
                    int apart = bin < edge ? edge - bin - 1 : bin - edge;
                    weights.even()[edge][sheet] += share * even[sheet][apart];
                    weights.odd()[edge][sheet] += (bin < edge ? share : -share) * odd[sheet][apart];
                }
                weights.mean()[sheet] += own * weights.even()[edge][sheet];
            }
        }
        return weights;
    }
}

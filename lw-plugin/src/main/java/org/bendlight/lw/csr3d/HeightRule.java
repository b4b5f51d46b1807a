package org.bendlight.lw.csr3d;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.mesh.algebra.SymmetricEigen;
import org.hipparchus.util.FastMath;

/**
 * Spreads the bunch over its height. The field of all its charge in one flat sheet is smooth in u = asinh(h/h₀), where h is the witness's
 * distance from the sheet, and h₀ is half the height or about the width, whichever is less. So a few sheets give it for every h, and a sum over the measured profile in y gives it for every witness. The
 * sheets stand at the nodes of the Gauss rule for the mean over a Gaussian bunch. Lengths here are in σy.
 */
final class HeightRule {
    /** The bins of the profile in |y|. */
    static final int BINS = 48;

    static final double BIN = 0.125;

    /** The vertical force falls as 1/h beyond the bunch's width, so it is interpolated with the factor √(h² + (this·h₀)²). */
    private static final double CORE = 0.6;

    /** h₀ is halved at most this often, which serves a bunch that is 200 times as tall as wide. */
    private static final int MOST_HALVINGS = 6;

    /**
     * The weights of the sheets.
     *
     * @param even for a potential, at |y| = each edge of a bin
     * @param odd the same for its derivative by y, to be taken with the sheets' derivatives by h
     * @param mean for the mean of a potential over the bunch
     */
    record Weights(double[][] even, double[][] odd, double[] mean) {
        /** For no sheets. */
        static final Weights NONE = new Weights(new double[BINS + 1][0], new double[BINS + 1][0], new double[0]);
    }

    /** h₀, and the samples of h in a bin. */
    private final double scale;

    private final int samples;
    private final double[] nodes;

    /** The means of each sheet's cardinal function over the bins of h. */
    private final double[][] even;

    private final double[][] odd;

    /** The number of halvings of h₀ that suits a bunch which is this many times as tall as wide. */
    static int halvings(double aspect) {
        return (int) Math.max(0, Math.min(MOST_HALVINGS, Math.log(aspect / 1.5) / Math.log(2)));
    }

    HeightRule(int halvings, double refinement) {
        scale = Math.scalb(0.5, -halvings);
        samples = 8 << halvings;
        int count = (int) Math.min(8, Math.round(4 * refinement)) + halvings / 2;
        nodes = gaussNodes(count);
        even = new double[count][2 * BINS];
        odd = new double[count][2 * BINS];
        for (int sheet = 0; sheet < count; sheet++) {
            for (int n = 0; n < 2 * BINS * samples; n++) {
                double h = (n + 0.5) * BIN / samples;
                double u = FastMath.asinh(h / scale);
                double cardinal = 1.0 / samples;
                for (int other = 0; other < count; other++) {
                    cardinal *= other == sheet ? 1 : (u - nodes[other]) / (nodes[sheet] - nodes[other]);
                }
                even[sheet][n / samples] += cardinal;
                odd[sheet][n / samples] +=
                        cardinal * Math.hypot(height(sheet), CORE * scale) / Math.hypot(h, CORE * scale);
            }
        }
    }

    int count() {
        return nodes.length;
    }

    double height(int sheet) {
        return scale * Math.sinh(nodes[sheet]);
    }

    /** Stieltjes's recurrence, and the eigenvalues of its matrix. Two particles of a Gaussian are h apart with the weight exp(−h²/4). */
    private double[] gaussNodes(int count) {
        double[] u = new double[2 * BINS * samples];
        double[] present = new double[u.length];
        DoubleUnaryOperator place = n -> (n + 0.5) * BIN / samples;
        Arrays.setAll(u, n -> FastMath.asinh(place.applyAsDouble(n) / scale));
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
        double[] offDiagonal = Arrays.copyOfRange(beside, 1, count);
        double[] found = SymmetricEigen.ofTridiagonal(diagonal, offDiagonal).values();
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

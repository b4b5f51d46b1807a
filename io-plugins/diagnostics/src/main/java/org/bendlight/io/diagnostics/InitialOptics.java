package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;

/**
 * The optics that a bunch has at s = 0, in (x, px/p₀, y, py/p₀).
 *
 * @param moments the second moments without what is linear in the energy. A plane without Twiss values has zeros
 * @param dispersion that linear part, for each Δp/p₀
 */
record InitialOptics(double[][] moments, double[] dispersion) {
    private static final List<Particles.Coordinate> COORDINATES = List.of(
            Particles.Coordinate.X,
            Particles.Coordinate.PX,
            Particles.Coordinate.Y,
            Particles.Coordinate.PY,
            Particles.Coordinate.ENERGY);
    private static final int SIZE = COORDINATES.size();
    private static final int ENERGY = 4;

    /** A correlation with the energy counts from this χ² on. A random sample without any exceeds it once in 270,000 times. */
    private static final double SIGNIFICANT = 25;

    static InitialOptics of(BunchShare bunch, RunContext context) {
        double[][] all = covariances(bunch, context);
        double count = Moments.of(bunch, context).effectiveCount();
        double[] slopes = new double[4];
        for (int q = 0; q < 4; q += 2) {
            if (explained(all, q) * count > Math.min(SIGNIFICANT, 0.99 * count)) {
                slopes[q] = all[q][ENERGY] / all[ENERGY][ENERGY];
                slopes[q + 1] = all[q + 1][ENERGY] / all[ENERGY][ENERGY];
            }
        }
        double[][] moments = new double[4][4];
        for (int n = 0; n < 16; n++) {
            int row = n / 4;
            int column = n % 4;
            moments[row][column] = all[row][column]
                    - slopes[row] * all[ENERGY][column]
                    - slopes[column] * all[row][ENERGY]
                    + slopes[row] * slopes[column] * all[ENERGY][ENERGY];
        }
        Particles own = bunch.own();
        double energyPerDelta = own.referenceMomentum() * own.species().beta(own.referenceEnergy());
        double[] dispersion =
                Arrays.stream(slopes).map(slope -> slope * energyPerDelta).toArray();
        InitialOptics optics = new InitialOptics(moments, dispersion);
        for (int q = 0; q < 4; q += 2) {
            if (!(determinant(moments, q) > 1e-12 * all[q][q] * all[q + 1][q + 1])) {
                optics.clear(q);
            }
        }
        return optics;
    }

    private static double[][] covariances(BunchShare bunch, RunContext context) {
        double[] means = COORDINATES.stream().mapToDouble(bunch::mean).toArray();
        Particles own = bunch.own();
        double[] sums = bunch.sum(SIZE * SIZE, context, (from, to) -> {
            double[] products = new double[SIZE * SIZE];
            for (int n = 0; n < products.length; n++) {
                double[] a = own.get(COORDINATES.get(n / SIZE));
                double[] b = own.get(COORDINATES.get(n % SIZE));
                double sum = 0;
                for (int i = from; i < to; i++) {
                    sum += own.weight(i) * (a[i] - means[n / SIZE]) * (b[i] - means[n % SIZE]);
                }
                products[n] = sum;
            }
            return products;
        });
        double weight = bunch.totalWeight();
        double[][] covariances = new double[SIZE][SIZE];
        IntStream.range(0, sums.length).forEach(n -> covariances[n / SIZE][n % SIZE] = sums[n] / weight);
        return covariances;
    }

    private static double determinant(double[][] moments, int q) {
        return moments[q][q] * moments[q + 1][q + 1] - moments[q][q + 1] * moments[q][q + 1];
    }

    /** The share of the energy's variance that a plane explains: its position q, and then what its momentum p adds. */
    private static double explained(double[][] all, int q) {
        int p = q + 1;
        double tilt = all[q][q] > 0 ? all[q][p] / all[q][q] : 0;
        double restOfP = all[p][p] - tilt * all[q][p];
        double byQ = all[q][q] > 0 ? Math.pow(all[q][ENERGY], 2) / all[q][q] : 0;
        double byP = restOfP > 1e-12 * all[p][p] ? Math.pow(all[p][ENERGY] - tilt * all[q][ENERGY], 2) / restOfP : 0;
        return all[ENERGY][ENERGY] > 0 ? (byQ + byP) / all[ENERGY][ENERGY] : 0;
    }

    private void clear(int q) {
        for (int n = 0; n < 8; n++) {
            moments[q + n % 2][n / 2] = 0;
            moments[n / 2][q + n % 2] = 0;
        }
    }

    /** Puts given values in the place of one plane's, whose position has the index q. That uncouples the planes. */
    void replace(int q, Optional<OpticsDiagnostic.Twiss> given) {
        given.ifPresent(twiss -> {
            // Only the ratio of the two emittances matters, and only where the planes are coupled.
            double emittance = moments[q][q] > 0 ? Math.sqrt(determinant(moments, q)) : 1e-9;
            clear(q);
            moments[q][q] = emittance * twiss.beta();
            moments[q][q + 1] = -emittance * twiss.alpha();
            moments[q + 1][q] = moments[q][q + 1];
            moments[q + 1][q + 1] = emittance * (1 + twiss.alpha() * twiss.alpha()) / twiss.beta();
            dispersion[q] = twiss.dispersion().orElse(dispersion[q]);
            dispersion[q + 1] = twiss.dispersionSlope().orElse(dispersion[q + 1]);
        });
    }
}

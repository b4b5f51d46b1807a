package org.bendlight.mesh.density;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.bendlight.api.capability.CentralSlice;
import org.bendlight.api.parallel.Ranks;

/**
 * Finds the slice at z = 0 of a bunch of particles. Near that place it fits a cubic in z to each coordinate, so that neither the chirp nor the
 * curvature of the RF wave counts as spread. Particles that lie far from the fit are left out of the next.
 */
public final class SliceFit {
    /** The fit reaches this share of the bunch's rms length to each side. */
    private static final double REACH = 0.4;
    /** In rms sizes of the slice. */
    private static final double HALO = 5;

    private static final int FITS = 4;
    private static final int LEAST_PARTICLES = 50;
    /** The sums have the powers of z from 0 to 3, and then the coordinates. */
    private static final int POWERS = 4;

    private static final int SIZE = POWERS + 6;
    private static final int Z = 4;

    /** This rank's particles. */
    @FunctionalInterface
    public interface Reader {
        /** Writes the six coordinates of a particle, and returns its share of the bunch's charge. */
        double read(int particle, double[] coordinates);
    }

    private final int count;
    private final Reader reader;
    private final double reach;
    private final Ranks ranks;

    private SliceFit(int count, Reader reader, double reach, Ranks ranks) {
        this.count = count;
        this.reader = reader;
        this.reach = reach;
        this.ranks = ranks;
    }

    /** For a bunch of this rms length. Empty if too few particles lie near z = 0. It is collective. */
    public static Optional<CentralSlice> of(int count, Reader reader, double rms, Ranks ranks) {
        return new SliceFit(count, reader, REACH * rms, ranks).find();
    }

    private Optional<CentralSlice> find() {
        double[] sums = sums(point -> true);
        // This kernel's second moment vanishes, so the curvature of the current does not count.
        double density = (9 * sums[0] - 15 * sums[2]) / (8 * reach);
        if (sums[SIZE * SIZE] < LEAST_PARTICLES) {
            return Optional.empty();
        }
        double[][] fit = solve(sums);
        for (int n = 1; n < FITS; n++) {
            double[][] last = fit;
            fit = solve(sums(point -> isNear(point, last)));
        }
        double[] mean = Arrays.copyOfRange(fit[0], POWERS, SIZE);
        double[] slope =
                Arrays.stream(fit[1], POWERS, SIZE).map(rise -> rise / reach).toArray();
        double[][] covariance = new double[6][6];
        for (int row = 0; row < 6; row++) {
            for (int column = 0; column < 6; column++) {
                covariance[row][column] = row == Z || column == Z ? 0 : fit[POWERS + row][POWERS + column];
            }
        }
        return Optional.of(new CentralSlice(density, mean, slope, covariance))
                .filter(slice -> Double.isFinite(slice.energySpread()));
    }

    /** The products of all pairs, by rows, and then the number of particles. */
    private double[] sums(Predicate<double[]> counts) {
        double[] sums = new double[SIZE * SIZE + 1];
        double[] coordinates = new double[6];
        double[] point = new double[SIZE];
        for (int i = 0; i < count; i++) {
            double weight = reader.read(i, coordinates);
            double t = coordinates[Z] / reach;
            if (Math.abs(t) < 1) {
                for (int power = 0; power < POWERS; power++) {
                    point[power] = power == 0 ? 1 : t * point[power - 1];
                }
                System.arraycopy(coordinates, 0, point, POWERS, 6);
                if (counts.test(point)) {
                    add(point, weight, sums);
                }
            }
        }
        return ranks.sum(sums);
    }

    private static void add(double[] point, double weight, double[] sums) {
        for (int row = 0; row < SIZE; row++) {
            for (int column = 0; column < SIZE; column++) {
                sums[row * SIZE + column] += weight * point[row] * point[column];
            }
        }
        sums[SIZE * SIZE]++;
    }

    /** Gauss-Jordan elimination of the powers leaves the coefficients in their rows, and the covariance of the residuals in the others. */
    private static double[][] solve(double[] sums) {
        double[][] rows = new double[SIZE][];
        Arrays.setAll(
                rows,
                row -> Arrays.stream(sums, row * SIZE, (row + 1) * SIZE)
                        .map(sum -> sum / sums[0])
                        .toArray());
        for (int power = 0; power < POWERS; power++) {
            double[] pivot = rows[power];
            double diagonal = pivot[power];
            Arrays.setAll(pivot, column -> pivot[column] / diagonal);
            for (int n = 0; n < SIZE; n++) {
                double[] row = rows[n];
                double factor = n == power ? 0 : row[power];
                Arrays.setAll(row, column -> row[column] - factor * pivot[column]);
            }
        }
        for (int n = POWERS; n < SIZE; n++) {
            // What is below the rounding of the sums is no spread.
            rows[n][n] = rows[n][n] > 1e-13 * sums[n * SIZE + n] / sums[0] ? rows[n][n] : 0;
        }
        return rows;
    }

    private static boolean isNear(double[] point, double[][] fit) {
        for (int n = POWERS; n < SIZE; n++) {
            double residual = point[n];
            for (int power = 0; power < POWERS; power++) {
                residual -= fit[power][n] * point[power];
            }
            if (fit[n][n] > 0 && residual * residual > HALO * HALO * fit[n][n]) {
                return false;
            }
        }
        return true;
    }
}

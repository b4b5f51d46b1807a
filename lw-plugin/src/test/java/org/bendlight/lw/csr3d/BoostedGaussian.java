package org.bendlight.lw.csr3d;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.model.Constants;

/** The field of a Gaussian bunch in uniform motion, from electrostatics in its rest frame. The axes are x, y and z, and energies in eV. */
record BoostedGaussian(double charge, double gamma, double width, double height, double length) {
    private static final double STEP = 0.4;

    private double[] sizesAtRest() {
        return new double[] {width, height, gamma * length};
    }

    /** The integral over q from 0 to ∞, by the trapezoid rule in ln q. */
    private static double integral(DoubleUnaryOperator integrand) {
        return STEP
                * IntStream.range(-90, 60)
                        .mapToDouble(n -> Math.exp(STEP * n))
                        .map(q -> q * integrand.applyAsDouble(q))
                        .sum();
    }

    /** The force at a point that is given in rms sizes, in eV/m. */
    double force(int axis, double[] point) {
        double[] sizes = sizesAtRest();
        double field = integral(q -> {
            double term = 2 * point[axis] * sizes[axis] / (2 * sizes[axis] * sizes[axis] + q);
            for (int n = 0; n < 3; n++) {
                double square = 2 * sizes[n] * sizes[n] + q;
                term *= Math.exp(-Math.pow(point[n] * sizes[n], 2) / square) / Math.sqrt(square);
            }
            return term;
        });
        return Constants.COULOMB * charge / Math.sqrt(Math.PI) * field / (axis == 2 ? 1 : gamma);
    }

    double rmsForce(int axis) {
        double sum = 0;
        double weights = 0;
        for (int n = 0; n < 1000; n++) {
            double[] point = {STEP * (n % 10 + 0.5), STEP * (n / 10 % 10 + 0.5), STEP * (n / 100 + 0.5)};
            double weight = Math.exp(-(point[0] * point[0] + point[1] * point[1] + point[2] * point[2]) / 2);
            sum += weight * Math.pow(force(axis, point), 2);
            weights += weight;
        }
        return Math.sqrt(sum / weights);
    }

    /** The mean over a slice of the longitudinal force, at z in rms lengths. */
    double sliceForce(double z) {
        double sum = 0;
        for (int n = 0; n < 100; n++) {
            double[] point = {STEP * (n % 10 + 0.5), STEP * (n / 10 + 0.5), z};
            sum += Math.exp(-(point[0] * point[0] + point[1] * point[1]) / 2) * force(2, point);
        }
        return sum * STEP * STEP * 2 / Math.PI;
    }

    /** The mean of a coordinate times the field along it, at rest. The three add up to the electrostatic energy. */
    double virial(int axis) {
        double[] sizes = sizesAtRest();
        double field = integral(q -> {
            double term = 1 - q / (4 * sizes[axis] * sizes[axis] + q);
            for (double size : sizes) {
                term /= Math.sqrt(4 * size * size + q);
            }
            return term;
        });
        return Constants.COULOMB * charge / (2 * Math.sqrt(Math.PI)) * field;
    }

    /** The energy of the electric and magnetic field for each particle. Ez holds half of the two transverse virials at rest. */
    double fieldEnergy() {
        double along = (virial(0) + virial(1)) / 2;
        return (2 * gamma - 1 / gamma) * (along + virial(2)) + along / gamma;
    }
}

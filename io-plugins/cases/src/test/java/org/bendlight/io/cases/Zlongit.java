package org.bendlight.io.cases;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.model.Complex;

/**
 * What elegant's ZLONGIT does with a table of 2ⁿ + 1 frequencies. It counts the particles in 2ⁿ⁺¹ bins about their mean time, and multiplies
 * the transform of that current by the table, with the first and last rows doubled. A particle loses the voltage of its bin, or with
 * INTERPOLATE that on the straight line between the bins' centres.
 *
 * @param table rows of f, Re Z and Im Z
 */
record Zlongit(double[][] table) {
    private static final double LIGHT = 299_792_458;

    /** In metres. */
    double binLength() {
        return LIGHT / (2 * table[table.length - 1][0]);
    }

    /** The loss in V/C of particles at the positions z, which have these shares of the charge. */
    double[] losses(double[] z, double[] shares, boolean interpolate) {
        int bins = 2 * (table.length - 1);
        double centre =
                IntStream.range(0, z.length).mapToDouble(i -> z[i] * shares[i]).sum();
        double[] places = Arrays.stream(z)
                .map(value -> (centre - value) / binLength() + bins / 2.0)
                .toArray();
        int first = (int) Arrays.stream(places).min().orElseThrow() - 1;
        double[] counts = new double[(int) Arrays.stream(places).max().orElseThrow() + 2 - first];
        if (2 * counts.length > bins) {
            throw new AssertionError("ZLONGIT refuses a bunch that fills more than half of its bins");
        }
        for (int i = 0; i < z.length; i++) {
            counts[(int) places[i] - first] += shares[i];
        }
        double[] voltages = voltages(counts, bins);
        return Arrays.stream(places)
                .map(place -> {
                    double between = place - 0.5 - first;
                    int below = (int) between;
                    return interpolate
                            ? voltages[below] + (between - below) * (voltages[below + 1] - voltages[below])
                            : voltages[(int) place - first];
                })
                .toArray();
    }

    /** In the bins from the head to the tail. Each row counts twice: the first and last by elegant's rule, the others for −f. */
    private double[] voltages(double[] counts, int bins) {
        double[] voltages = new double[counts.length];
        for (int n = 0; n < table.length; n++) {
            if (table[n][1] == 0 && table[n][2] == 0) {
                continue;
            }
            double turn = 2 * Math.PI * n / bins;
            Complex current = Complex.ZERO;
            for (int b = 0; b < counts.length; b++) {
                current = current.plus(Complex.phasor(-turn * b).times(counts[b]));
            }
            Complex voltage = current.times(new Complex(table[n][1], table[n][2]));
            for (int b = 0; b < counts.length; b++) {
                voltages[b] += 2
                        * table[1][0]
                        * voltage.times(Complex.phasor(turn * b)).re();
            }
        }
        return voltages;
    }
}

package org.bendlight.lw.microbunching;

import java.util.Arrays;
import org.bendlight.api.model.Complex;
import org.bendlight.lw.linefield.RippleImpedance;
import org.bendlight.lw.quadrature.Lagrange;

/** Wavenumbers that are even in ln k. Impedances are found at these alone, and interpolated between them. */
record Ladder(double[] k, double step) {
    /** From one wavenumber up to at least another, in so many of the steps that {@link RippleImpedance} serves best. */
    static Ladder of(double lowest, double highest, int steps) {
        double step = steps * RippleImpedance.STEP;
        double[] k = new double[Math.max(Lagrange.POINTS, 1 + (int) Math.ceil(Math.log(highest / lowest) / step))];
        Arrays.setAll(k, n -> lowest * Math.exp(n * step));
        return new Ladder(k, step);
    }

    /** Interpolates values at the rungs, whose real and imaginary parts alternate. {@code weights} is room for the work. */
    Complex at(double wanted, double[] values, double[] weights) {
        double place = Math.log(wanted / k[0]) / step;
        int first = Lagrange.first(place, k.length);
        Lagrange.weightsAt(place - (first + 2), weights);
        double re = 0;
        double im = 0;
        for (int i = 0; i < weights.length; i++) {
            re += weights[i] * values[2 * (first + i)];
            im += weights[i] * values[2 * (first + i) + 1];
        }
        return new Complex(re, im);
    }
}

package org.bendlight.api.capability;

import java.util.List;
import org.bendlight.api.model.Complex;

/**
 * The weight w by which a source counts as near past. It falls from 1 to 0 with the age θ = ∫ds/T between source and witness:
 *
 * <pre>
 *   w(θ) = Σ cⱼ·exp(−αⱼθ),     cⱼ = Π αₗ/(αₗ − αⱼ) over l ≠ j.
 * </pre>
 *
 * The αⱼ are the poles of the Bessel filter of fourth order, so 1 − w starts as θ⁴ and hardly overshoots. A field equation gets each term from
 * one more copy of itself, with the damping αⱼ/T.
 */
public final class PastWindow {
    /** Beyond this age, w is below 2e-4. */
    public static final double OLDEST = 4.5;

    /** The αⱼ. */
    public static final List<Complex> RATES = List.of(
            new Complex(2.8962106028, 0.8672341289),
            new Complex(2.8962106028, -0.8672341289),
            new Complex(2.1037893972, 2.6574180419),
            new Complex(2.1037893972, -2.6574180419));

    /** The cⱼ. */
    public static final List<Complex> WEIGHTS = RATES.stream()
            .map(own -> RATES.stream()
                    .filter(other -> !other.equals(own))
                    .map(other -> other.over(other.minus(own)))
                    .reduce(Complex::times)
                    .orElseThrow())
            .toList();

    private PastWindow() {}

    /** w, which is 1 for a source that lies ahead. */
    public static double weight(double age) {
        double sum = 0;
        for (int j = 0; j < RATES.size(); j++) {
            Complex rate = RATES.get(j);
            sum += WEIGHTS.get(j).times(Complex.phasor(-rate.im() * age)).re() * Math.exp(-rate.re() * age);
        }
        return age <= 0 ? 1 : sum;
    }
}

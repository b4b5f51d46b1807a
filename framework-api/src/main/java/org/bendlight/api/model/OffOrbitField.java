package org.bendlight.api.model;

/**
 * A magnetic field that deflects the beam while the reference orbit stays straight, as in a corrector or a wiggler. The bunch radiates in it.
 *
 * @param peakCurvature the largest |1/ρ| on the axis; zero for a thin magnet, whose map alone gives its kick
 * @param period that of a sinusoidal field, or zero for a uniform one
 */
public record OffOrbitField(double peakCurvature, double period) {
    /** The mean of |1/ρ|ⁿ. That of |sin|ⁿ is (n − 1)/n times that of |sin|ⁿ⁻². */
    public double meanCurvature(int power) {
        double mean = power % 2 == 0 ? 1 : 2 / Math.PI;
        for (int n = power; n > 1; n -= 2) {
            mean *= (n - 1.0) / n;
        }
        return (period == 0 ? 1 : mean) * Math.pow(peakCurvature, power);
    }

    /** The mean square of the angle by which the path wiggles about its mean direction, which is K²/2γ² in an undulator. */
    public double meanSquareAngle() {
        return Math.pow(peakCurvature, 2) / 2 * Math.pow(period / (2 * Math.PI), 2);
    }
}

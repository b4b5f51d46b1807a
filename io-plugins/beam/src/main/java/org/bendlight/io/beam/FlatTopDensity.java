package org.bendlight.io.beam;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.special.Erf;

/** A box of this length, convolved with a Gaussian whose rms width is {@code edge}. */
record FlatTopDensity(double length, double edge) implements LineDensity {
    private double step(double z) {
        return Math.abs(z) > 9 * edge ? (z > 0 ? 1 : 0) : Erf.erfc(-z / (Math.sqrt(2) * edge)) / 2;
    }

    private double bell(double z) {
        return new GaussianDensity(edge).at(z);
    }

    @Override
    public double at(double z) {
        return (step(length / 2 - Math.abs(z)) - step(-length / 2 - Math.abs(z))) / length;
    }

    @Override
    public double slope(double z) {
        return (bell(z + length / 2) - bell(z - length / 2)) / length;
    }

    @Override
    public Complex spectrum(double k) {
        return new GaussianDensity(edge).spectrum(k).times(k == 0 ? 1 : Math.sin(k * length / 2) / (k * length / 2));
    }

    @Override
    public double rms() {
        return Math.sqrt(length * length / 12 + edge * edge);
    }

    @Override
    public double extent(double share) {
        return length / 2 + new GaussianDensity(edge).extent(share);
    }

    @Override
    public double bandwidth(double share) {
        return new GaussianDensity(edge).bandwidth(share);
    }

    /** Gauss-Legendre points over the box, close enough to be exact to about 1e-9. */
    @Override
    public Optional<Gaussians> gaussians() {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(8, 0, 1);
        int panels = (int) Math.ceil(length / (3 * edge));
        Gaussians sum = new Gaussians(edge, new double[8 * panels], new double[8 * panels]);
        Arrays.setAll(sum.centres(), i -> length * ((Math.floorDiv(i, 8) + rule.getPoint(i % 8)) / panels - 0.5));
        Arrays.setAll(sum.weights(), i -> rule.getWeight(i % 8) / panels);
        return Optional.of(sum);
    }
}

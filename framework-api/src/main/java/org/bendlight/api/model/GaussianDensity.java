package org.bendlight.api.model;

import java.util.Optional;

/** λ(z) = exp(−z²/2σ²)/(σ√2π). */
public record GaussianDensity(double rms) implements LineDensity {
    @Override
    public double at(double z) {
        return Math.exp(-z * z / (2 * rms * rms)) / (rms * Math.sqrt(2 * Math.PI));
    }

    @Override
    public double slope(double z) {
        return -z / (rms * rms) * at(z);
    }

    @Override
    public Complex spectrum(double k) {
        return new Complex(Math.exp(-k * k * rms * rms / 2), 0);
    }

    @Override
    public double extent(double share) {
        return Math.sqrt(-2 * Math.log(share)) * rms;
    }

    @Override
    public double bandwidth(double share) {
        return Math.sqrt(-2 * Math.log(share)) / rms;
    }

    @Override
    public Optional<Gaussians> gaussians() {
        return Optional.of(new Gaussians(rms, new double[] {0}, new double[] {1}));
    }
}

package org.bendlight.io.diagnostics;

import java.util.OptionalDouble;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Species;

/** A Gaussian bunch of which only the length is known. */
record GaussianStub(double rms) implements Bunch, LineDensity {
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
        return new Complex(at(k * rms * rms) / at(0), 0);
    }

    @Override
    public double extent(double share) {
        return rms * Math.sqrt(-2 * Math.log(share));
    }

    @Override
    public double bandwidth(double share) {
        return extent(share) / (rms * rms);
    }

    @Override
    public LineDensity lineDensity() {
        return this;
    }

    @Override
    public Species species() {
        return Species.ELECTRON;
    }

    @Override
    public OptionalDouble charge() {
        return OptionalDouble.empty();
    }

    @Override
    public OptionalDouble energy() {
        return OptionalDouble.empty();
    }

    @Override
    public OptionalDouble sigmaX() {
        return OptionalDouble.empty();
    }

    @Override
    public OptionalDouble sigmaY() {
        return OptionalDouble.empty();
    }
}

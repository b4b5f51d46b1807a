package org.bendlight.io.beam;

import org.bendlight.api.capability.Modulation;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;

/** A shape times 1 + amplitude·cos kz, scaled back to a unit integral. So short a ripple leaves the centroid and the rms length as they are. */
record ModulatedDensity(LineDensity even, Modulation ripple, double scale) implements LineDensity {
    ModulatedDensity(LineDensity even, Modulation ripple) {
        this(
                even,
                ripple,
                1 / (1 + ripple.amplitude() * even.spectrum(ripple.k()).re()));
    }

    private double factor(double z) {
        return scale * (1 + ripple.amplitude() * Math.cos(ripple.k() * z));
    }

    @Override
    public double at(double z) {
        return factor(z) * even.at(z);
    }

    @Override
    public double slope(double z) {
        return factor(z) * even.slope(z)
                - scale * ripple.amplitude() * ripple.k() * Math.sin(ripple.k() * z) * even.at(z);
    }

    @Override
    public Complex spectrum(double k) {
        Complex below = k < ripple.k() ? even.spectrum(ripple.k() - k).conjugate() : even.spectrum(k - ripple.k());
        Complex sidebands = below.plus(even.spectrum(k + ripple.k())).times(ripple.amplitude() / 2);
        return even.spectrum(k).plus(sidebands).times(scale);
    }

    @Override
    public double rms() {
        return even.rms();
    }

    @Override
    public double extent(double share) {
        return even.extent(share);
    }

    @Override
    public double bandwidth(double share) {
        double sideband = ripple.amplitude() / 2;
        return Math.max(even.bandwidth(share), share < sideband ? ripple.k() + even.bandwidth(share / sideband) : 0);
    }

    @Override
    public double uncertainty() {
        return even.uncertainty();
    }
}

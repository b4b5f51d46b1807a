package org.bendlight.mesh.density;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;

/** A density that knows its length, and is made only when more is asked of it. A bunch that is only tracked never asks. */
record DeferredDensity(double rms, Supplier<LineDensity> density) implements LineDensity {
    DeferredDensity {
        density = Suppliers.memoize(density::get);
    }

    @Override
    public double at(double z) {
        return density.get().at(z);
    }

    @Override
    public double slope(double z) {
        return density.get().slope(z);
    }

    @Override
    public Complex spectrum(double k) {
        return density.get().spectrum(k);
    }

    @Override
    public double extent(double share) {
        return density.get().extent(share);
    }

    @Override
    public double bandwidth(double share) {
        return density.get().bandwidth(share);
    }

    @Override
    public Optional<Gaussians> gaussians() {
        return density.get().gaussians();
    }

    @Override
    public List<Part> parts() {
        return density.get().parts();
    }

    @Override
    public double uncertainty() {
        return density.get().uncertainty();
    }
}

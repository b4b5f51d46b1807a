package org.bendlight.mesh.density;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.jspecify.annotations.Nullable;

/** A density that knows its length, and is made only when more is asked of it. A bunch that is only tracked never asks. */
final class DeferredDensity implements LineDensity {
    private final double rms;
    private final Supplier<LineDensity> maker;
    private volatile @Nullable LineDensity made;

    DeferredDensity(double rms, Supplier<LineDensity> maker) {
        this.rms = rms;
        this.maker = maker;
    }

    private LineDensity density() {
        LineDensity density = made;
        return density != null ? density : make();
    }

    private synchronized LineDensity make() {
        LineDensity density = made;
        if (density == null) {
            density = maker.get();
            made = density;
        }
        return density;
    }

    @Override
    public double rms() {
        return rms;
    }

    @Override
    public double at(double z) {
        return density().at(z);
    }

    @Override
    public double slope(double z) {
        return density().slope(z);
    }

    @Override
    public Complex spectrum(double k) {
        return density().spectrum(k);
    }

    @Override
    public double extent(double share) {
        return density().extent(share);
    }

    @Override
    public double bandwidth(double share) {
        return density().bandwidth(share);
    }

    @Override
    public Optional<Gaussians> gaussians() {
        return density().gaussians();
    }

    @Override
    public List<Part> parts() {
        return density().parts();
    }

    @Override
    public double uncertainty() {
        return density().uncertainty();
    }
}

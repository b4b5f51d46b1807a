package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.kernel.DriftKernel;

/**
 * A planar wiggler with a sinusoidal field in y, averaged over its period (Smith, LBL-21391, 1986). With the peak curvature h and
 * the wavenumber k, the drift gains H = (h²/k² + h²·y²)/4p. That focuses in y with h²/2, and gives R56 = L·K²/2γ². The reference
 * particle takes the wiggling path too.
 */
record Wiggler(Settings settings) implements MappedElement {
    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(value = "period of the field", unit = Dimension.LENGTH, positive = true)
            double period,

            @Key(value = "undulator parameter K", positive = true)
            Optional<Double> k,

            @Key(value = "peak field, in place of k", unit = Dimension.MAGNETIC_FIELD, positive = true)
            Optional<Double> field,

            @Key(
                    value = "least radius at the reference momentum, in place of k",
                    unit = Dimension.LENGTH,
                    positive = true)
            Optional<Double> radius,

            @Key(value = "whether it focuses in y", byDefault = "true")
            boolean focusing,

            @Key(inline = true) Placed.Keys placement) {
        Settings {
            if (Stream.of(k, field, radius).filter(Optional::isPresent).count() != 1) {
                throw BadInputException.atKey("", "A wiggler takes one of k, field and radius.", "Give just one.");
            }
        }
    }

    record Entry(Settings settings, Optional<Source> source) implements BeamlineEntry {
        @Inject
        Entry {}

        @Override
        public List<Element> elements() {
            if (settings.k().isPresent()
                    && Bunch.of(source)
                            .filter(bunch -> bunch.species() == Species.PROTON)
                            .isPresent()) {
                throw BadInputException.atKey("k", "K is defined for electrons.", "Give the field.");
            }
            return settings.placement().place(new Wiggler(settings));
        }
    }

    @Override
    public double length() {
        return settings.length();
    }

    private double peakCurvature(double momentum) {
        return settings.radius()
                .map(radius -> 1 / radius)
                .or(() -> settings.field().map(field -> field * Constants.SPEED_OF_LIGHT / momentum))
                .orElseGet(() -> settings.k().orElseThrow()
                        * 2
                        * Math.PI
                        / settings.period()
                        * Species.ELECTRON.restEnergy()
                        / momentum);
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        double meanSquare = Math.pow(peakCurvature(particles.referenceMomentum()), 2) / 2;
        double angleSquare = wiggle(particles.referenceMomentum());
        double focusing = settings.focusing() ? meanSquare : 0;
        double step = Multipole.longestStep(new double[] {0, focusing});
        Yoshida.integrate(
                from,
                to,
                s -> step,
                way -> DriftKernel.apply(particles, way),
                (s, way) -> Coordinates.focus(particles, angleSquare * way, 0, focusing * way));
        Coordinates.add(particles, particles.z(), angleSquare * (to - from) / 2);
    }

    @Override
    public double wiggle(double momentum) {
        return Math.pow(peakCurvature(momentum), 2) / 2 * Math.pow(settings.period() / (2 * Math.PI), 2);
    }

    /** The mean of |sin|ⁿ is (n − 1)/n times that of |sin|ⁿ⁻². */
    @Override
    public double offOrbitCurvature(int power, double momentum) {
        double mean = power % 2 == 0 ? 1 : 2 / Math.PI;
        for (int n = power; n > 1; n -= 2) {
            mean *= (n - 1.0) / n;
        }
        return mean * Math.pow(peakCurvature(momentum), power);
    }

    @Override
    public Optional<Substitute> substitute() {
        return Optional.empty();
    }

    @Override
    public String label() {
        return "a wiggler";
    }
}

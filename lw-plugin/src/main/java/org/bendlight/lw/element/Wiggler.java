package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.OffOrbitField;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * A planar wiggler with a sinusoidal field in y, averaged over its period (Smith, LBL-21391, 1986). With the peak curvature h and
 * the wavenumber k, the drift gains H = (h²/k² + h²·y²)/4p. That focuses in y with h²/2, and gives R56 = L·K²/2γ². The reference
 * particle takes the wiggling path too.
 */
record Wiggler(Settings settings) implements BuiltInElement {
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

            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {
        Settings {
            if (Stream.of(k, field, radius).filter(Optional::isPresent).count() != 1) {
                throw BadInputException.atKey("", "A wiggler takes one of k, field and radius.", "Give just one.");
            }
        }

        /** Half of the length, with this share of the field. */
        Settings half(double strength) {
            return new Settings(
                    length / 2,
                    period,
                    k.map(value -> strength * value),
                    field.map(value -> strength * value),
                    radius.map(value -> value / strength),
                    focusing,
                    misalignment,
                    name);
        }
    }

    @Inject
    Wiggler(Settings settings, Optional<Source> source) {
        this(settings);
        if (settings.k().isPresent()
                && Bunch.of(source)
                        .filter(bunch -> bunch.species() == Species.PROTON)
                        .isPresent()) {
            throw BadInputException.atKey("k", "K is defined for electrons.", "Give the field.");
        }
    }

    double peakCurvature(double momentum) {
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
        OffOrbitField field = offOrbitField(particles.referenceMomentum()).orElseThrow();
        double theta2 = field.meanSquareAngle();
        double ky = settings.focusing() ? Math.pow(field.peakCurvature(), 2) / 2 : 0;
        double step = Multipole.longestStep(new double[] {0, ky});
        Yoshida.integrate(
                from,
                to,
                s -> step,
                particles::drift,
                (s, ds) -> Coordinates.focus(particles, theta2 * ds, 0, ky * ds));
        Coordinates.add(particles, particles.z(), theta2 * (to - from) / 2);
    }

    @Override
    public Optional<OffOrbitField> offOrbitField(double momentum) {
        return Optional.of(new OffOrbitField(peakCurvature(momentum), settings.period()));
    }

    @Override
    public Optional<Substitute> substitute() {
        return Optional.empty();
    }

    @Override
    public String description() {
        return "a wiggler";
    }
}

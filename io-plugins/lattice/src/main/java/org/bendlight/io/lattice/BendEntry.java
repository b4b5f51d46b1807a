package org.bendlight.io.lattice;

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
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A hard-edge dipole. Two values fix its arc; a field needs the beam's momentum, by ρ = p/(cB) with p in eV/c. */
record BendEntry(Settings settings, Optional<Source> source) implements BeamlineEntry {
    private static final String PAIRS =
            "Give length with one of radius, angle and field, or angle with radius or field.";

    record Settings(
            @Key(value = "length along the arc", unit = Dimension.LENGTH, positive = true)
            Optional<Double> length,

            @Key(value = "radius of the orbit; a positive one bends towards -x", unit = Dimension.LENGTH)
            Optional<Double> radius,

            @Key(value = "deflection; a positive one bends towards -x", unit = Dimension.ANGLE)
            Optional<Double> angle,

            @Key(
                    value = "field; a positive one bends towards -x, whatever the species",
                    unit = Dimension.MAGNETIC_FIELD)
            Optional<Double> field,

            @Key(
                    value = "pole-face angle at the entrance",
                    unit = Dimension.ANGLE,
                    byDefault = "0 rad",
                    min = -1.5,
                    max = 1.5)
            double e1,

            @Key(
                    value = "pole-face angle at the exit",
                    unit = Dimension.ANGLE,
                    byDefault = "0 rad",
                    min = -1.5,
                    max = 1.5)
            double e2) {
        Settings {
            long given = Stream.of(length, radius, angle, field)
                    .filter(Optional::isPresent)
                    .count();
            if (given != 2) {
                throw BadInputException.atKey(
                        "", "A bend takes two of length, radius, angle and field, not " + given + ".", PAIRS);
            }
            if (radius.isPresent() && field.isPresent()) {
                throw BadInputException.atKey("field", "Radius and field do not say how long the bend is.", PAIRS);
            }
            if (radius.isPresent() && radius.get() == 0) {
                throw BadInputException.atKey(
                        "radius", "The radius is zero.", "Give a radius other than zero, or use a drift.");
            }
        }
    }

    @Inject
    BendEntry {}

    @Override
    public List<Element> elements() {
        double curvature = settings.radius()
                .map(radius -> 1 / radius)
                .or(() -> settings.field().map(field -> field * Constants.SPEED_OF_LIGHT / momentum()))
                .orElseGet(
                        () -> settings.angle().orElseThrow() / settings.length().orElseThrow());
        double length = settings.length().orElseGet(() -> settings.angle().orElseThrow() / curvature);
        if (!(length > 0 && Double.isFinite(length))) {
            throw BadInputException.atKey(
                    "angle",
                    "The angle and the " + (settings.radius().isPresent() ? "radius" : "field")
                            + " do not bend the same way.",
                    "Give both the same sign, and neither zero. Positive values bend towards -x.");
        }
        return List.of(new Element.Bend(length, curvature, settings.e1(), settings.e2()));
    }

    private double momentum() {
        Bunch bunch = Bunch.of(source)
                .filter(found -> found.energy().isPresent())
                .orElseThrow(() -> BadInputException.atKey(
                        "field",
                        "A field fixes the radius only with the beam's energy.",
                        "Add energy or kinetic-energy to the source, or give the radius."));
        double energy = bunch.energy().orElseThrow();
        double rest = bunch.species().restEnergy();
        return Math.sqrt((energy - rest) * (energy + rest));
    }
}

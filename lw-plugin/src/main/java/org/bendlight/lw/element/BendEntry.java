package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** The keys of a {@link Dipole}. Two values fix its arc; a field needs the reference momentum there, by ρ = p/(cB) with p in eV/c. */
record BendEntry(Settings settings, Optional<Source> source, RunContext context) implements BeamlineEntry {
    /** In metres and radians. More is a slip, and would take without end to follow. */
    private static final double LONGEST = 1e4;

    private static final double LARGEST_ANGLE = 1000;

    /** With room for a full circle whose angle was rounded up. */
    private static final double FULL_TURN = 2 * Math.PI * (1 + 1e-5);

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
            double e2,

            @Key(value = "gradient; a positive one focuses in x", unit = Dimension.INVERSE_AREA, byDefault = "0 /m^2")
            double k1,

            @Key(value = "sextupole term", unit = Dimension.INVERSE_VOLUME, byDefault = "0 /m^3")
            double k2,

            @Key(value = "the terms k3, k4 and so on, each in 1/m^(n+1)", byDefault = "[]")
            List<Double> higherOrders,

            @Key(
                    value = "share by which the uniform field exceeds that of the reference orbit",
                    byDefault = "0",
                    min = -1,
                    max = 1)
            double fieldError,

            @Key(inline = true) Faces faces,
            @Key(inline = true) Placed.Keys placement) {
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

    record Faces(
            @Key(value = "the ends that have a pole face; the others lie inside a longer magnet", byDefault = "both")
            Ends faces,

            @Key(value = "half of the gap between the poles", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double halfGap,

            @Key(value = "fringe-field integral", byDefault = "0.5")
            double fint,

            @Key("that of the exit; by default the same") Optional<Double> fintExit,

            @Key(value = "curvature of the entrance face", unit = Dimension.INVERSE_LENGTH, byDefault = "0 /m")
            double h1,

            @Key(value = "curvature of the exit face", unit = Dimension.INVERSE_LENGTH, byDefault = "0 /m")
            double h2,

            @Key(value = "false makes each face a linear lens, without the terms of second order", byDefault = "true")
            boolean exactFaces) {}

    @Inject
    BendEntry {}

    @Override
    public List<Element> elements() {
        return elements(List.of());
    }

    @Override
    public List<Element> elements(List<Element> upstream) {
        double curvature = settings.radius()
                .map(radius -> 1 / radius)
                .or(() -> settings.field().map(field -> field * Constants.SPEED_OF_LIGHT / momentum(upstream)))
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
        checkSize(length, Math.abs(length * curvature));
        return settings.placement().place(magnet(length, curvature));
    }

    private void checkSize(double length, double angle) {
        if (angle > LARGEST_ANGLE) {
            throw BadInputException.atKey(
                    settings.angle().isPresent() ? "angle" : "length",
                    "The bend turns by more than 1000 rad.",
                    "Check its values and their units.");
        }
        if (length > LONGEST) {
            throw BadInputException.atKey(
                    settings.length().isPresent() ? "length" : "angle",
                    "The bend is longer than 10 km.",
                    "Check its values and their units.");
        }
        if (angle > FULL_TURN) {
            context.warn("A bend of length " + Dimension.LENGTH.format(length) + " turns by "
                    + Dimension.NONE.format(angle) + " rad, which is " + Dimension.NONE.format(angle / (2 * Math.PI))
                    + " full turns, so the orbit meets itself. Check the units of its values.");
        }
    }

    /** A bend of the API wherever that says all, since every solver knows it. */
    private Element magnet(double length, double curvature) {
        Faces keys = settings.faces();
        Dipole dipole = new Dipole(
                length,
                curvature,
                settings.fieldError(),
                settings.k1(),
                settings.k2(),
                settings.higherOrders(),
                Optional.of(new PoleFace(settings.e1(), keys.halfGap() * keys.fint(), keys.h1(), keys.exactFaces()))
                        .filter(face -> keys.faces().hasEntry()),
                Optional.of(new PoleFace(
                                settings.e2(),
                                keys.halfGap() * keys.fintExit().orElse(keys.fint()),
                                keys.h2(),
                                keys.exactFaces()))
                        .filter(face -> keys.faces().hasExit()));
        double[] straight = Arrays.stream(dipole.strengths(settings.k1()))
                .map(strength -> strength * length)
                .toArray();
        if (curvature == 0 && Arrays.stream(straight).anyMatch(strength -> strength != 0)) {
            return new Multipole("a multipole", length, straight, new double[0]);
        }
        return curvature == 0 || dipole.equals(Dipole.of(dipole.plain())) ? dipole.plain() : dipole;
    }

    private double momentum(List<Element> upstream) {
        Bunch bunch = Bunch.of(source)
                .filter(found -> found.energy().isPresent())
                .orElseThrow(() -> BadInputException.atKey(
                        "field",
                        "A field fixes the radius only with the beam's energy.",
                        "Add energy or kinetic-energy to the source, or give the radius."));
        Probes design = new Probes(bunch.species(), bunch.energy().orElseThrow(), 1);
        design.pass(upstream);
        // If the beam has been stopped, the solver names the element that did so.
        return design.particles().referenceMomentum() > 0 ? design.particles().referenceMomentum() : 1;
    }
}

package org.bendlight.lw.element;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.parallel.Fma;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.optics.TestParticles;

/**
 * A sector dipole between two {@link PoleFace}s, with the field
 *
 * <pre>
 *   By/Bρ = h·(1 + error) + k1·x − h·k1·y²/2 + k2·(x² − y²)/2.
 * </pre>
 *
 * Particles follow the exact {@link Helix} of the uniform part (Forest, Beam Dynamics, 1998). {@link Yoshida} interleaves that with the
 * kicks of the potential k1·(x² − y²)/2 + h·k1·(x³/3 − xy²/2) + k2·(x³/6 − xy²/2), and those of higher orders as in a straight
 * {@link Multipole}. An end without a face lies inside a longer magnet.
 */
record Bend(Settings settings, double length, double curvature, Optional<PoleFace> entry, Optional<PoleFace> exit)
        implements BuiltInElement {
    /** The keys of the arc, of which two fix it. */
    record Arc(
            @Key(value = "length along the arc", unit = Dimension.LENGTH, positive = true)
            Optional<Double> length,

            @Key(value = "radius of the orbit; a positive one bends towards -x", unit = Dimension.LENGTH)
            Optional<Double> radius,

            @Key(value = "deflection; a positive one bends towards -x", unit = Dimension.ANGLE)
            Optional<Double> angle,

            @Key(
                    value = "field; a positive one bends towards -x, whatever the species",
                    unit = Dimension.MAGNETIC_FIELD)
            Optional<Double> field) {
        private static final String PAIRS =
                "Give length with one of radius, angle and field, or angle with radius or field.";

        Arc {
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

    record Settings(
            @Key(inline = true) Arc arc,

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

            @Key(inline = true) PoleFace.Keys faces,
            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    /** Finds the arc from two of its values. A field needs the reference momentum there, by ρ = p/(cB) with p in eV/c. */
    record Entry(Settings settings, Optional<Source> source, RunContext context) implements BeamlineEntry {
        /** In metres and radians. More is a slip, and would take without end to follow. */
        private static final double LONGEST = 1e4;

        private static final double LARGEST_ANGLE = 1000;

        /** With room for a full circle whose angle was rounded up. */
        private static final double FULL_TURN = 2 * Math.PI * (1 + 1e-5);

        @Override
        public List<Element> elements() {
            return elements(List.of());
        }

        @Override
        public List<Element> elements(List<Element> upstream) {
            Arc arc = settings.arc();
            double curvature = arc.radius()
                    .map(radius -> 1 / radius)
                    .or(() -> arc.field().map(field -> field * Constants.SPEED_OF_LIGHT / momentum(upstream)))
                    .orElseGet(() -> arc.angle().orElseThrow() / arc.length().orElseThrow());
            double length = arc.length().orElseGet(() -> arc.angle().orElseThrow() / curvature);
            if (!(length > 0 && Double.isFinite(length))) {
                throw BadInputException.atKey(
                        "angle",
                        "The angle and the " + (arc.radius().isPresent() ? "radius" : "field")
                                + " do not bend the same way.",
                        "Give both the same sign, and neither zero. Positive values bend towards -x.");
            }
            checkSize(arc, length, Math.abs(length * curvature));
            PoleFace.Keys faces = settings.faces();
            return new Bend(settings, length, curvature, faces.entry(settings.e1()), faces.exit(settings.e2()))
                    .elements();
        }

        private void checkSize(Arc arc, double length, double angle) {
            if (angle > LARGEST_ANGLE) {
                throw BadInputException.atKey(
                        arc.angle().isPresent() ? "angle" : "length",
                        "The bend turns by more than 1000 rad.",
                        "Check its values and their units.");
            }
            if (length > LONGEST) {
                throw BadInputException.atKey(
                        arc.length().isPresent() ? "length" : "angle",
                        "The bend is longer than 10 km.",
                        "Check its values and their units.");
            }
            if (angle > FULL_TURN) {
                context.warn("A bend of length " + Dimension.LENGTH.format(length) + " turns by "
                        + Dimension.NONE.format(angle) + " rad, which is "
                        + Dimension.NONE.format(angle / (2 * Math.PI))
                        + " full turns, so the orbit meets itself. Check the units of its values.");
            }
        }

        private double momentum(List<Element> upstream) {
            Bunch bunch = Bunch.of(source)
                    .filter(found -> found.energy().isPresent())
                    .orElseThrow(() -> BadInputException.atKey(
                            "field",
                            "A field fixes the radius only with the beam's energy.",
                            "Add energy or kinetic-energy to the source, or give the radius."));
            TestParticles design =
                    new TestParticles(bunch.species(), bunch.energy().orElseThrow(), 1);
            design.pass(upstream);
            // If the beam has been stopped, the solver names the element that did so.
            return design.particles().referenceMomentum() > 0
                    ? design.particles().referenceMomentum()
                    : 1;
        }
    }

    /** One without an angle but with other terms is a straight multipole. */
    @Override
    public List<Element> elements() {
        double[] knl = Arrays.stream(strengths(k1()))
                .map(strength -> strength * length)
                .toArray();
        return curvature == 0 && Arrays.stream(knl).anyMatch(strength -> strength != 0)
                ? new Multipole(settings, "a multipole", length, knl, new double[0]).elements()
                : BuiltInElement.super.elements();
    }

    @Override
    public double k1() {
        return settings.k1();
    }

    @Override
    public double e1() {
        return entry.map(PoleFace::angle).orElse(0.0);
    }

    @Override
    public double e2() {
        return exit.map(PoleFace::angle).orElse(0.0);
    }

    @Override
    public Optional<ElementMap> map() {
        return Optional.of(curvature == 0 ? ElementMap.DRIFT : this);
    }

    @Override
    public ElementMap exact() {
        return new Bend(settings, length, curvature, entry.map(PoleFace::madeExact), exit.map(PoleFace::madeExact));
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        double field = curvature * (1 + settings.fieldError());
        if (from == 0) {
            entry.ifPresent(face -> face.enter(particles, field, k1()));
        }
        if (isUniform()) {
            followArc(particles, field, to - from);
        } else {
            double[] strengths = strengths(k1());
            double step = Multipole.longestStep(strengths(Math.abs(k1()) + curvature * curvature));
            Yoshida.integrate(
                    from,
                    to,
                    s -> step,
                    ds -> followArc(particles, field, ds),
                    (s, ds) -> Multipole.kick(particles, strengths, new double[0], curvature, ds));
        }
        if (to == length) {
            exit.ifPresent(face -> face.leave(particles, field, k1()));
        }
    }

    private boolean isUniform() {
        return k1() == 0 && settings.k2() == 0 && settings.higherOrders().isEmpty();
    }

    /** By order, without the uniform field. */
    private double[] strengths(double gradient) {
        return DoubleStream.concat(
                        DoubleStream.of(0, gradient, settings.k2()),
                        settings.higherOrders().stream().mapToDouble(Double::doubleValue))
                .toArray();
    }

    private void followArc(ParticleBlock particles, double field, double ds) {
        int slices = 1 + (int) Math.abs(ds * curvature / Helix.LARGEST_TURN);
        Helix arc = Helix.alongArc(curvature, field, ds / slices);
        for (int n = 0; n < slices; n++) {
            arc.follow(particles);
        }
    }

    /**
     * The flight in a uniform vertical field b, to a plane that is turned by θ about y. A particle starts at the distance d from that
     * plane, with the momenta px₁ and ps₁ in the plane's axes. Then
     *
     * <pre>
     *   px₂ = px₁ − b·d,    u = d/(ps₁ + ps₂),    Δx = u·(px₁ + px₂),    τ = 2·atan(b·u)/b,    Δy = py·τ,    Δz = L − τ·E/E₀.
     * </pre>
     *
     * A particle that never gets there is lost.
     *
     * @param shiftX the old origin in the new plane's axes, with {@code shiftS}
     * @param b as the curvature at the reference momentum; it may be zero
     * @param length L, which the reference particle goes
     */
    record Helix(double cos, double sin, double shiftX, double shiftS, double b, double length) {
        /** The Padé approximant for τ is exact to rounding for turns up to this, in radians. */
        static final double LARGEST_TURN = 0.3;

        static Helix alongArc(double h, double b, double length) {
            double theta = h * length;
            return new Helix(
                    Math.cos(theta),
                    Math.sin(theta),
                    -2 * Math.pow(Math.sin(theta / 2), 2) / h,
                    -Math.sin(theta) / h,
                    b,
                    length);
        }

        /** To a plane through the same point of the orbit. */
        static Helix wedge(double theta, double b) {
            return new Helix(Math.cos(theta), Math.sin(theta), 0, 0, b, 0);
        }

        void follow(ParticleBlock particles) {
            double[] x = particles.x();
            double[] px = particles.px();
            double[] y = particles.y();
            double[] py = particles.py();
            double[] z = particles.z();
            double[] energy = particles.energy();
            double twiceE0 = 2 * particles.referenceEnergy();
            double perE0 = 1 / particles.referenceEnergy();
            double perP0Squared = 1 / (particles.referenceMomentum() * particles.referenceMomentum());
            for (int i = particles.from(), end = particles.to(); i < end; i++) {
                double p2 = Fma.of((energy[i] + twiceE0) * energy[i], perP0Squared, 1);
                double inPlane2 = p2 - py[i] * py[i];
                double ps = Math.sqrt(inPlane2 - px[i] * px[i]);
                double d = Fma.of(x[i], sin, -shiftS);
                double px1 = Fma.of(px[i], cos, ps * sin);
                double px2 = Fma.of(d, -b, px1);
                double ps2 = Math.sqrt(inPlane2 - px2 * px2);
                double u = d / Fma.of(ps, cos, Fma.of(px[i], -sin, ps2));
                double tau = twiceArctangent(u, u * u * (b * b));
                x[i] = Fma.of(u, px1 + px2, Fma.of(x[i], cos, shiftX));
                px[i] = px2;
                y[i] = Fma.of(py[i], tau, y[i]);
                z[i] = Fma.of(Fma.of(energy[i], -perE0, -1), tau, z[i] + length);
            }
        }

        /** 2·atan(b·u)/b, by the Padé approximant in w = (b·u)². */
        private static double twiceArctangent(double u, double w) {
            double numerator = Fma.of(Fma.of(Fma.of(w, 512, 11886), w, 38500), w, 30030);
            double denominator = Fma.of(Fma.of(Fma.of(w, 1225, 11025), w, 24255), w, 15015);
            return numerator * u / denominator;
        }
    }

    private boolean hasOtherFields() {
        return curvature != 0 && (settings.fieldError() != 0 || !isUniform());
    }

    @Override
    public Optional<Substitute> substitute() {
        boolean hardEdges = curvature == 0
                || (entry.filter(PoleFace::isHardEdge).isPresent()
                        && exit.filter(PoleFace::isHardEdge).isPresent());
        String leftOut = hasOtherFields() ? "gradients and errors of bends" : hardEdges ? "" : "fringe fields";
        return Optional.of(
                new Substitute(new IdealMagnet(name(), length, curvature, 0, e1(), e2()), leftOut, hasOtherFields()));
    }

    @Override
    public String description() {
        return hasOtherFields() ? "a bend with a gradient or field error" : "a bend";
    }
}

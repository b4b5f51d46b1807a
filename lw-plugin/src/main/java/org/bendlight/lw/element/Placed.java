package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Element;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * An element that is displaced as a whole, and turned about the orbit. Particles go into its own axes for each slice and back, so
 * effects always see them in the beam frame. The tilt of a bend turns the reference orbit with it, and a displacement does not.
 */
record Placed(Element element, ElementMap inner, double tilt, Displacement by) implements MappedElement {
    /** The keys of a displacement. */
    record Displacement(
            @Key(value = "displacement in x", unit = Dimension.LENGTH, byDefault = "0 m")
            double dx,

            @Key(value = "displacement in y", unit = Dimension.LENGTH, byDefault = "0 m")
            double dy,

            @Key(value = "displacement along the orbit at the entrance", unit = Dimension.LENGTH, byDefault = "0 m")
            double dz) {
        boolean isZero() {
            return dx == 0 && dy == 0 && dz == 0;
        }

        Element place(Element element, double tilt) {
            return tilt == 0 && isZero()
                    ? element
                    : new Placed(element, Elements.mapOf(element).orElseThrow(), tilt, this);
        }
    }

    /** The keys of a displacement and a tilt. */
    record Keys(
            @Key(value = "turn about the orbit, from x towards y", unit = Dimension.ANGLE, byDefault = "0 rad")
            double tilt,

            @Key(inline = true) Displacement by) {
        List<Element> place(Element element) {
            return List.of(by.place(element, tilt));
        }
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        double[] entry = displacement(from);
        double[] exit = displacement(to);
        Coordinates.rotate(particles, tilt);
        Coordinates.fly(particles, entry[2]);
        Coordinates.add(particles, particles.x(), -entry[0]);
        Coordinates.add(particles, particles.y(), -entry[1]);
        inner.advance(particles, from, to);
        Coordinates.add(particles, particles.x(), exit[0]);
        Coordinates.add(particles, particles.y(), exit[1]);
        Coordinates.fly(particles, -exit[2]);
        Coordinates.rotate(particles, -tilt);
    }

    /** In the tilted axes at s, which turn along a bend. */
    private double[] displacement(double s) {
        double x = by.dx() * Math.cos(tilt) + by.dy() * Math.sin(tilt);
        double angle = curvature() * s;
        return new double[] {
            x * Math.cos(angle) + by.dz() * Math.sin(angle),
            by.dy() * Math.cos(tilt) - by.dx() * Math.sin(tilt),
            by.dz() * Math.cos(angle) - x * Math.sin(angle)
        };
    }

    /** That of a vertical bend is given in its own plane, with y in the place of x. {@link #tilt} tells the caller so. */
    @Override
    public Optional<Substitute> substitute() {
        return element.substitute().flatMap(plain -> {
            String leftOut = by.isZero()
                    ? plain.leftOut()
                    : (plain.leftOut().isEmpty() ? "" : plain.leftOut() + ", ") + "displacements";
            if (plain.element() instanceof Element.Bend bend) {
                double sign = Math.signum(isUpright(tilt) ? Math.cos(tilt) : Math.sin(tilt));
                return isUpright(tilt) || isUpright(tilt - Math.PI / 2)
                        ? Optional.of(new Substitute(
                                new Element.Bend(
                                        length(),
                                        sign * curvature(),
                                        sign * bend.entryAngle(),
                                        sign * bend.exitAngle()),
                                leftOut,
                                plain.rigidOnly()))
                        : Optional.empty();
            }
            if (plain.element() instanceof Element.Quadrupole quadrupole) {
                return isUpright(2 * tilt)
                        ? Optional.of(new Substitute(
                                new Element.Quadrupole(
                                        length(), Math.signum(Math.cos(2 * tilt)) * quadrupole.strength()),
                                leftOut,
                                false))
                        : asDrift("skew quadrupoles", true);
            }
            return Optional.of(plain);
        });
    }

    private static boolean isUpright(double angle) {
        return Math.abs(Math.sin(angle)) <= 1e-5;
    }

    @Override
    public String label() {
        return (tilt == 0 ? "a displaced " : "a tilted ")
                + (curvature() != 0
                        ? "bend"
                        : element instanceof Element.Quadrupole
                                ? "quadrupole"
                                : element.label().replaceFirst("^an? ", ""));
    }

    @Override
    public double length() {
        return element.length();
    }

    @Override
    public double curvature() {
        return element.curvature();
    }

    @Override
    public double offOrbitCurvature(int power, double momentum) {
        return element.offOrbitCurvature(power, momentum);
    }

    @Override
    public double wiggle(double momentum) {
        return element.wiggle(momentum);
    }

    @Override
    public boolean dependsOnBunch() {
        return inner.dependsOnBunch();
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        return new Placed(element, inner.tunedTo(bunch), tilt, by);
    }

    @Override
    public double referenceGain(double from, double to) {
        return inner.referenceGain(from, to);
    }

    @Override
    public boolean isOptical() {
        return inner.isOptical();
    }

    @Override
    public boolean isMagnet() {
        return inner.isMagnet();
    }

    @Override
    public List<Effect> wakes() {
        return inner.wakes();
    }
}

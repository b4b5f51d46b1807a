package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.ForwardingElement;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * An element that is displaced as a whole, and tilted (rolled) about the orbit. Particles go into its own axes for each slice and back, so
 * effects always see them in the beam frame. The tilt of a bend turns the reference orbit with it, and a displacement does not.
 */
record Misalignment(Element element, ElementMap inner, double tilt, Displacement by)
        implements ForwardingElement, ElementMap {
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
    }

    /** The keys of a displacement and a tilt. */
    record Keys(
            @Key(value = "turn about the orbit, from x towards y", unit = Dimension.ANGLE, byDefault = "0 rad")
            double tilt,

            @Key(inline = true) Displacement by) {
        static final Keys NONE = new Keys(0, new Displacement(0, 0, 0));

        Element appliedTo(Element element) {
            return tilt == 0 && by.isZero()
                    ? element
                    : new Misalignment(element, element.map().orElseThrow(), tilt, by);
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
        return element.substitute().flatMap(substitute -> {
            Element plain = substitute.element();
            String leftOut = by.isZero()
                    ? substitute.leftOut()
                    : (substitute.leftOut().isEmpty() ? "" : substitute.leftOut() + ", ") + "displacements";
            if (plain.isFieldFree()) {
                return Optional.of(substitute);
            }
            if (!isUpright(tilt) && !isUpright(tilt - Math.PI / 2)) {
                return plain.curvature() == 0
                        ? Optional.of(new Substitute(new Element.Drift(name(), length()), "skew quadrupoles", true))
                        : Optional.empty();
            }
            double sign = Math.signum(isUpright(tilt) ? Math.cos(tilt) : Math.sin(tilt));
            double k1 = isUpright(tilt) ? plain.k1() : -plain.k1();
            Element turned =
                    new IdealMagnet(name(), length(), sign * curvature(), k1, sign * plain.e1(), sign * plain.e2());
            return Optional.of(new Substitute(turned, leftOut, substitute.rigidOnly()));
        });
    }

    private static boolean isUpright(double angle) {
        return Math.abs(Math.sin(angle)) <= 1e-5;
    }

    @Override
    public String description() {
        return element.description().replaceFirst("^an? ", tilt == 0 ? "a displaced " : "a tilted ");
    }

    @Override
    public Optional<ElementMap> map() {
        return Optional.of(this);
    }

    @Override
    public boolean dependsOnBunch() {
        return inner.dependsOnBunch();
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        return new Misalignment(element, inner.tunedTo(bunch), tilt, by);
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
    public ElementMap exact() {
        return new Misalignment(element, inner.exact(), tilt, by);
    }

    @Override
    public List<Effect> wakes() {
        return inner.wakes();
    }
}

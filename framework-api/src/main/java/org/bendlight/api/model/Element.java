package org.bendlight.api.model;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.tracking.ElementMap;

/**
 * A piece of beamline. Lengths run along the orbit, in metres. Its {@link #map} moves particles, and its {@link #substitute} says
 * what is left of it for solvers that do not track. The other methods describe it, and their defaults are those of a straight element.
 */
public interface Element {
    /** The name that the case or the lattice file gives it; empty for none. Several elements may share one. */
    default String name() {
        return "";
    }

    /** What it is, with an article, such as "a solenoid". */
    default String description() {
        return "the element " + getClass().getSimpleName();
    }

    /** What messages call it, such as "the solenoid 'S1'". */
    default String label() {
        return name().isEmpty() ? description() : description().replaceFirst("^an? ", "the ") + " '" + name() + "'";
    }

    double length();

    /** 1/ρ of the orbit. A positive value bends towards −x. */
    default double curvature() {
        return 0;
    }

    /** The angle from x towards y by which the element, and so the plane of its curvature, is turned. */
    default double tilt() {
        return 0;
    }

    /** The angle from x towards y by which the beam frame is turned for good, behind this element. */
    default double rotation() {
        return 0;
    }

    /** The gradient of a quadrupole or bend in 1/m². A positive one focuses in the element's own x. */
    default double k1() {
        return 0;
    }

    /** The pole-face angle at the entrance of a bend, in radians, as MAD-X defines it. */
    default double e1() {
        return 0;
    }

    /** The pole-face angle at its exit. */
    default double e2() {
        return 0;
    }

    /** What a cavity adds on crest, in volts. */
    default double voltage() {
        return 0;
    }

    /** The magnetic field that deflects a beam of this momentum, in eV/c, without bending the reference orbit. */
    default Optional<OffOrbitField> offOrbitField(double momentum) {
        return Optional.empty();
    }

    /** Whether it is a mere drift. */
    default boolean isFieldFree() {
        return false;
    }

    /** Whether its length, curvature, k1, e1 and e2 are sure to say all about it, so that every solver knows what it is. */
    default boolean isIdeal() {
        return isFieldFree();
    }

    /**
     * How particles pass. A solver that tracks refuses an element without a map.
     *
     * @throws BadInputException if the element cannot say, with the reason
     */
    default Optional<ElementMap> map() {
        return Optional.empty();
    }

    /**
     * What a solver for a planar orbit and one energy may take for this. Empty if nothing will do, as for a cavity. The substitute of
     * a vertical bend lies in its own plane: it has no tilt, and its x stands for y. Only this element's {@link #tilt} tells so.
     */
    default Optional<Substitute> substitute() {
        return Optional.of(new Substitute(this, "", false));
    }

    /**
     * A plainer element of the same length and curvature, which is mostly a {@link Drift} or an {@link IdealMagnet}.
     *
     * @param leftOut what it lacks, as a phrase such as "sextupole fields"; empty for nothing
     * @param rigidOnly whether that would lead particles astray, so that it serves only for a rigid bunch
     */
    record Substitute(Element element, String leftOut, boolean rigidOnly) {}

    /** A straight without field, whose map is {@link ElementMap#DRIFT}. Only the last element may be infinitely long. */
    record Drift(String name, double length) implements Element {
        public Drift(double length) {
            this("", length);
        }

        @Override
        public String description() {
            return "a drift";
        }

        @Override
        public boolean isFieldFree() {
            return true;
        }

        @Override
        public Optional<ElementMap> map() {
            return Optional.of(ElementMap.DRIFT);
        }
    }
}

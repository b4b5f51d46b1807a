package org.bendlight.api.model;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.tracking.ElementMap;

/**
 * A piece of beamline. Lengths run along the orbit, in metres. The three kinds here are known to every solver. Any other kind
 * brings its own {@link #map}, and says by its {@link #substitute} what is left of it for solvers that do not track.
 */
public interface Element {
    double length();

    /** 1/ρ of the orbit. A positive value bends towards −x. */
    default double curvature() {
        return 0;
    }

    /** The angle from x towards y by which the plane of the curvature is turned. */
    default double tilt() {
        return 0;
    }

    /** The angle from x towards y by which the beam frame is turned for good, behind this element. */
    default double rotation() {
        return 0;
    }

    /** What messages call it. */
    default String label() {
        return "the element " + getClass().getSimpleName();
    }

    /**
     * How particles pass. A solver that tracks knows the three kinds here, and refuses any other without a map.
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

    /** The mean of |1/ρ|ⁿ over fields that do not bend the reference orbit, such as a wiggler's, at a momentum in eV/c. */
    default double offOrbitCurvature(int power, double momentum) {
        return 0;
    }

    /** The mean square of the angle by which such fields make the path wiggle about its mean direction. */
    default double wiggle(double momentum) {
        return 0;
    }

    /**
     * A plainer element of the same length and curvature.
     *
     * @param leftOut what it lacks, as a phrase such as "sextupole fields"; empty for nothing
     * @param rigidOnly whether that would lead particles astray, so that it serves only for a rigid bunch
     */
    record Substitute(Element element, String leftOut, boolean rigidOnly) {}

    /** A straight without field. Only the last element may be infinitely long. */
    record Drift(double length) implements Element {}

    /** A hard-edge dipole, with pole-face angles in radians as MAD-X defines them. */
    record Bend(double length, double curvature, double entryAngle, double exitAngle) implements Element {}

    /** A quadrupole of strength k1 in 1/m². A positive strength focuses in x. */
    record Quadrupole(double length, double strength) implements Element {}
}

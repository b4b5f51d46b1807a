package org.bendlight.api.model;

/** A piece of beamline with a constant field. Lengths run along the orbit, in metres. Later versions may add kinds. */
public interface Element {
    double length();

    /** 1/ρ of the orbit. A positive value bends towards −x. */
    default double curvature() {
        return 0;
    }

    /** A straight without field. Only the last element may be infinitely long. */
    record Drift(double length) implements Element {}

    /** A hard-edge dipole, with pole-face angles in radians as MAD-X defines them. */
    record Bend(double length, double curvature, double entryAngle, double exitAngle) implements Element {}

    /** A quadrupole of strength k1 in 1/m². A positive strength focuses in x. */
    record Quadrupole(double length, double strength) implements Element {}
}

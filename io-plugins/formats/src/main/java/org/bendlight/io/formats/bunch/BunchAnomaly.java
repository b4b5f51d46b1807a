package org.bendlight.io.formats.bunch;

/** Something in a bunch file that is likely to give a wrong bunch. A run refuses it, unless the source's key {@code allow} names it. */
public enum BunchAnomaly {
    /** The particles differ in a label of their kind, state, turn or bunch. */
    MIXED_PARTICLES,
    /** The bunch does not fly along z, so its coordinates may be global. */
    ASKEW,
    /** Part of the charge still waits at the cathode. */
    PARTLY_EMITTED,
    /** The times may be those of emission. */
    TIMES,
    /** The particles' charges do not add up to the total that the file states. */
    CHARGE_MISMATCH,
    /** The momenta have no unit, and their size does not tell it. */
    MISSING_UNITS
}

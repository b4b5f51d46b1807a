package org.bendlight.api.capability;

/**
 * The modes of a straight pipe, up to any cutoff. The solver raises the cutoff until two results agree, and follows the modes exactly
 * along the beamline, at real or complex wavenumbers and with any wall. Thread-safe.
 */
public interface Waveguide {
    /** The ratio of the cutoffs of two levels. */
    double GROWTH = 1.2;

    /** The largest transverse wavenumbers to carry, in 1/m. */
    record Cutoff(double x, double y) {
        public Cutoff times(double factor) {
            return new Cutoff(factor * x, factor * y);
        }
    }

    /** The modes of one part of the field. It is called for each wavenumber, so keep what is costly. */
    ModeSet modes(Cutoff cutoff, int part);

    /** How many parts of the field evolve apart. */
    default int parts() {
        return 1;
    }

    /** The least cutoff that makes sense. */
    Cutoff lowest();

    /** The cutoff to use when a first guess has been refined {@code level} times. Each level must have more modes than the last. */
    default Cutoff refined(Cutoff guess, int level) {
        return guess.times(Math.pow(GROWTH, level));
    }

    /** A bound on the error over its change from the level before. It is more than 1 if the modes converge slowly. */
    default double errorPerChange() {
        return 1;
    }

    /** A few words for the user. */
    String describe(Cutoff cutoff);

    /** The memory in bytes while this many wavenumbers are solved at once, each with its {@link ModeSet#passageBytes}. */
    double bytes(Cutoff cutoff, int fields);

    /** About the seconds that one part of one wavenumber takes through a few bends. */
    double cost(Cutoff cutoff);

    /** About the seconds that the details of the wall add to {@link #prepare}, for one cutoff. */
    default double wallCost() {
        return 0;
    }

    /** Builds what all wavenumbers share. Calls for several cutoffs may run side by side. */
    default void prepare(Cutoff cutoff) {}
}

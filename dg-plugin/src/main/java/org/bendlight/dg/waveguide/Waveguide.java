package org.bendlight.dg.waveguide;

import org.bendlight.api.model.Section;

/** The modes of a pipe, up to any cutoff. Thread-safe. */
public abstract sealed class Waveguide permits RectangularWaveguide, MeshedWaveguide {
    /** The largest transverse wavenumbers to carry, in 1/m. */
    public record Cutoff(double x, double y) {
        public Cutoff times(double factor) {
            return new Cutoff(factor * x, factor * y);
        }
    }

    /** Cutoffs that differ by this factor never give the same modes. */
    public static final double GROWTH = 1.2;

    /** {@code resistive} says whether the modes' fields on the wall are needed. */
    public static Waveguide of(Section section, boolean resistive) {
        return section.isRectangle()
                ? new RectangularWaveguide(section, resistive)
                : new MeshedWaveguide(section, resistive);
    }

    /** How many parts of the field evolve apart. */
    public abstract int parts();

    /** The least cutoff that makes sense. */
    public abstract Cutoff lowest();

    /** A few words for the user. */
    public abstract String describe(Cutoff cutoff);

    /** The memory while this many wavenumbers are solved at once, in bytes. */
    public abstract double bytes(Cutoff cutoff, int fields);

    /** About the seconds that one part of one wavenumber takes through a few bends. */
    public abstract double cost(Cutoff cutoff);

    /** About the seconds that the details of the wall add to {@link #prepare}, for one cutoff. */
    public double wallCost() {
        return 0;
    }

    /** Builds what all wavenumbers share. Calls for several cutoffs may run side by side. */
    public void prepare(Cutoff cutoff) {}

    /** The cutoff that is used when this one is asked for. */
    public Cutoff rounded(Cutoff cutoff) {
        return cutoff;
    }

    abstract ModeSet modes(Cutoff cutoff, int part);
}

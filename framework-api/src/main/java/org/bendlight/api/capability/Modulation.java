package org.bendlight.api.capability;

import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** The keys of a ripple that is seeded on a bunch. It multiplies the current by 1 + amplitude·cos kz. */
public record Modulation(
        @Key(value = "its wavenumber, 2 pi over the wavelength", unit = Dimension.INVERSE_LENGTH, positive = true)
        double k,

        @Key(value = "its amplitude, as a share of the current", positive = true, max = 0.9)
        double amplitude) {
    /** The range of kσz. Below it, a ripple is a part of the bunch's shape. */
    private static final double LEAST_PHASE = 5;

    private static final double MOST_PHASE = 1e4;
    /** Within one rms length, each wavelength needs this many of the particles. */
    private static final double PER_WAVELENGTH = 8;

    /** Refuses a ripple that a bunch of this rms length cannot carry. {@code particles} is infinite for a rigid one. */
    public void requireFit(double rms, double particles) {
        if (k * rms < LEAST_PHASE || k * rms > MOST_PHASE) {
            throw BadInputException.atKey(
                    "modulation.k",
                    "A wavelength of " + Dimension.LENGTH.format(2 * Math.PI / k)
                            + " is no ripple on a bunch whose rms length is " + Dimension.LENGTH.format(rms) + ".",
                    "Keep k between " + Dimension.INVERSE_LENGTH.format(LEAST_PHASE / rms) + " and "
                            + Dimension.INVERSE_LENGTH.format(MOST_PHASE / rms) + ".");
        }
        double least = Math.ceil(PER_WAVELENGTH * k * rms);
        if (particles < least) {
            throw BadInputException.atKey(
                    "modulation.k",
                    "The bunch has too few particles to carry this ripple.",
                    "Give it at least " + (long) least + ", or lower k.");
        }
    }

    /** Where a particle of the even beam goes. It solves z + (amplitude/k)·sin kz = even by Newton's method, so the ripple has no harmonics. */
    public double displaced(double even) {
        double phase = Math.IEEEremainder(k * even, 2 * Math.PI);
        double shift = 0;
        // From zero the steps approach the root from one side, since the function is concave there.
        for (double step = 1, z = 0; Math.abs(step) > 1e-9; shift = z - phase) {
            step = (z + amplitude * StrictMath.sin(z) - phase) / (1 + amplitude * StrictMath.cos(z));
            z -= step;
        }
        return even + shift / k;
    }
}

package org.bendlight.api.tracking;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bendlight.api.model.Complex;

/**
 * What an {@link Effect} does to a beam with a faint ripple in its current, which is all that the linear theory of microbunching needs of it: an
 * impedance, and any heating. A current I·exp(ikz) changes energies by dE/ds = −Z′(k)·I·exp(ikz), so Re Z′ &gt; 0 is loss.
 */
public interface LinearResponse {
    /** Z′ in ohms for each metre, as the mean over the slice's cell, at positive and rising wavenumbers. Several threads call it. */
    default Complex[] impedance(BeamSlice slice, double[] k) {
        Complex[] none = new Complex[k.length];
        Arrays.fill(none, Complex.ZERO);
        return none;
    }

    /** The growth of the variance of the energy by random kicks, in eV²/m. */
    default double diffusion(BeamSlice slice) {
        return 0;
    }

    /**
     * The longest cell from s over which Z′ may be taken as constant, up to the wavenumber k. The solver itself follows the ends of elements, and the
     * beam's size, energy and compression. It halves the cells at each level.
     */
    default double longestCell(double s, double k) {
        return Double.POSITIVE_INFINITY;
    }

    /** Announces the calls of {@link #impedance}, on the solver's own thread, for work that they share. */
    default void prepare(List<BeamSlice> slices, Function<BeamSlice, double[]> k) {}
}

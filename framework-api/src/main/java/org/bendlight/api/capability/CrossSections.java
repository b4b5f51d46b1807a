package org.bendlight.api.capability;

import java.util.function.Supplier;
import org.bendlight.api.model.Chamber;

/** A solver that gives the radiation field across the chamber at the end of the last element of finite length. */
public interface CrossSections {
    Chamber.Uniform chamber();

    /** Asks for Eʳ/C, in 1/m, at one wavenumber and at points in the chamber. Get it after the solver's run. */
    Supplier<Section> requestSection(double k, double[] x, double[] y);

    /**
     * The field at the points asked for.
     *
     * @param error the estimate at each point, for the worse component; NaN if none was made
     */
    record Section(TransverseField field, double[] error) {}
}

package org.bendlight.api;

import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.SectionDiscretization;

/**
 * Turns a solver's equations in space into an {@link Evolution} that a stepper can advance. A solver asks for the
 * sub-interface that belongs to its equations, such as {@link SectionDiscretization}; one class may implement several.
 */
public interface Discretization {
    /** Whether the case sets the resolution. If not, the solver refines until it meets the tolerance. */
    default boolean isFixed() {
        return false;
    }

    /** Whether it has kernels for the right-hand side on {@link RunContext#device}. */
    default boolean runsOnDevice() {
        return false;
    }
}

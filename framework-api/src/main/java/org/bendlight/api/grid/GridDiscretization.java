package org.bendlight.api.grid;

import java.util.Optional;
import java.util.OptionalInt;
import org.bendlight.api.Discretization;

/** Chooses the cells of a Cartesian grid. */
public interface GridDiscretization extends Discretization {
    /** The largest size of a cell; empty if the solver is to choose. */
    Optional<Triple> cell();

    /** How many steps one sweep over memory may take; empty if the solver is to choose. */
    default OptionalInt stepsPerSweep() {
        return OptionalInt.empty();
    }
}

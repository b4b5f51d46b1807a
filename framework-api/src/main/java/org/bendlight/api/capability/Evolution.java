package org.bendlight.api.capability;

import org.bendlight.api.TimeStepper;

/**
 * A discretized equation together with its state. Each sub-interface is one way for a {@link TimeStepper} to advance
 * it.
 */
public interface Evolution {
    /** How many unknowns its state has at present, for the table of a study; 0 if it does not say. */
    default long unknowns() {
        return 0;
    }
}

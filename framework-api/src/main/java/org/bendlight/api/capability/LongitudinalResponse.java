package org.bendlight.api.capability;

import java.util.OptionalDouble;

/**
 * A solver that finds the beam's energy loss, in the form that is natural to it. It implements a sub-interface, and the
 * diagnostics derive the other forms. Later versions may add sub-interfaces.
 */
public interface LongitudinalResponse {
    /** The tolerance in force; empty if the solver estimates no errors. Known once the solver has made its plan. */
    OptionalDouble tolerance();
}

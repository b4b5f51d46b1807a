package org.bendlight.api;

import java.util.OptionalDouble;
import org.bendlight.api.capability.Evolution;

/**
 * Advances any system that offers the capability {@code S}. Time is measured in metres, as c·t or as the path length s.
 * One instance serves many systems at once, so all that changes belongs in the {@link Stepping}.
 */
public interface TimeStepper<S extends Evolution> {
    /** The capability that this stepper works through. */
    Class<S> needs();

    /** The order of accuracy; {@link #EXACT} if a step of any length has no error. */
    int order();

    /** The order of a stepper without error. */
    int EXACT = Integer.MAX_VALUE;

    /** The longest stable step for this system; infinite if there is no limit. */
    double stableStep(S system);

    /** The step that the case asks for, given the longest stable one. Empty if the solver is to choose. */
    default OptionalDouble fixedStep(double stableStep) {
        return OptionalDouble.empty();
    }

    /** For memory estimates: how many registers or implicit factorisations a stepping holds besides the state. */
    default int workspace() {
        return 1;
    }

    /** Prepares steps of one length. */
    Stepping start(S system, double step);

    /** A stepper bound to one system and one step length. */
    @FunctionalInterface
    interface Stepping {
        /** Advances the system's state from {@code time}. Nobody looks at the state before the last of the steps. */
        void advance(double time, long steps);
    }
}

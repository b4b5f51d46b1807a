package org.bendlight.api.capability;

import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.settings.Samples;

/** When a diagnostic looks. Later versions may add kinds, and a solver refuses those that it cannot serve. */
public interface Schedule {
    /** When the bunch centre is at these rising positions. */
    record At(double[] s) implements Schedule {}

    /** At the start, after each such number of steps, and at the end. */
    record Every(int steps) implements Schedule {}

    /** About this many times, evenly from the start to the end. */
    record Evenly(int count) implements Schedule {}

    /** The positions on a beamline, for a solver whose steps are its own business. */
    default double[] positions(Beamline beamline) {
        if (this instanceof At at) {
            return at.s();
        }
        if (this instanceof Evenly evenly) {
            return Samples.between(0, beamline.finiteLength(), evenly.count()).values();
        }
        throw BadInputException.atKey(
                "every", "This solver has no fixed number of steps.", "Give positions with 'at'.");
    }
}

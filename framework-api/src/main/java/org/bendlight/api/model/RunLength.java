package org.bendlight.api.model;

/** How long a run lasts that has no beamline to end it. */
public interface RunLength {
    /** A time in seconds. */
    record Duration(double seconds) implements RunLength {}

    /** A number of steps. */
    record Steps(int count) implements RunLength {}
}

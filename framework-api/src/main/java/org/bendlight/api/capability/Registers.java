package org.bendlight.api.capability;

/**
 * A system whose state and scratch vectors are known by number. Their layout, threads and device stay the system's
 * business, so one stepper serves them all.
 */
public interface Registers extends Evolution {
    /** The register that holds the state. */
    int STATE = 0;

    /** Makes registers 1 to {@code count} usable. They start finite but arbitrary, and keep what a stepping puts there. */
    void reserve(int count);

    /** out = a·x + b·y. The registers may coincide. */
    void combine(int out, double a, int x, double b, int y);
}

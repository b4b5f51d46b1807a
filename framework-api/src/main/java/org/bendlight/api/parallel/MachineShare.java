package org.bendlight.api.parallel;

/** A launcher has started {@code count} processes on this machine, and this one has the number {@code index} among them, from 0. */
public record MachineShare(int index, int count) {
    /** The share of a process that is alone. */
    public static final MachineShare WHOLE = new MachineShare(0, 1);
}

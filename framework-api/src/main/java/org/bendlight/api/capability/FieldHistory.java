package org.bendlight.api.capability;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bendlight.api.result.Snapshot;

/** A solver that follows the fields in time. */
public interface FieldHistory {
    /** Asks for the energy of the field. Get it after the run. */
    Supplier<Energies> requestEnergy(Schedule when);

    /** Asks for the fields, which the solver passes on during its run. A grid gives every {@code thin}-th point along each axis. */
    void requestSnapshots(Schedule when, int thin, Consumer<Snapshot> receiver);

    /**
     * Energies in J, or in two dimensions in J/m.
     *
     * @param time in seconds
     * @param s the positions of the bunch centre; NaN without a beamline
     */
    record Energies(double[] time, double[] s, double[] energy) {}
}

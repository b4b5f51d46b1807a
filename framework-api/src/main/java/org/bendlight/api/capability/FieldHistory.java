package org.bendlight.api.capability;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bendlight.api.result.Snapshot;

/** A solver that follows the fields in time. Moments are named by the position s of the bunch centre. */
public interface FieldHistory {
    /** Asks for the energy of the field, in joules, at rising positions. Get it after the run. */
    Supplier<double[]> requestEnergy(double[] s);

    /** Asks for the fields at rising positions. The solver passes them on during its run, in that order. */
    void requestSnapshots(double[] s, Consumer<Snapshot> receiver);
}

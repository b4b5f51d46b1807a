package org.bendlight.dg.maxwell;

import java.util.List;
import org.bendlight.api.result.Snapshot;

/**
 * What each run is to record.
 *
 * @param energyTimes rising times at which the energy is wanted
 * @param frames the pictures that are wanted, by rising time
 */
record Agenda(List<Reading> readings, double[] energyTimes, List<Frame> frames) {
    /** A picture at one time, on triangles in (s, x). */
    record Frame(double time, Snapshot.Triangles canvas) {}

    /**
     * What one run of one mode found, per coulomb of the bunch.
     *
     * @param energies ∬ (E² + H²) dA of the mode's amplitudes, at the times that the run reached
     * @param frames Es, Ex and Z0·Hy in the midplane, for the frames that the run reached
     */
    record Findings(List<double[]> readings, List<Double> energies, List<float[][]> frames) {}
}

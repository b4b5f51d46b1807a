package org.bendlight.dg.maxwell;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.result.Snapshot;

/**
 * What each run is to record.
 *
 * @param energyTimes rising times at which the energy is wanted
 * @param frames the pictures that are wanted, by rising time
 */
record RecordingPlan(List<Reading> readings, double[] energyTimes, List<Frame> frames) {
    /** A picture at one time, on triangles in (s, x). */
    record Frame(double time, Snapshot.Triangles canvas) {}

    /**
     * What one run of one mode found, per coulomb of the bunch.
     *
     * @param energies ∬ (E² + H²) dA of the mode's amplitudes, at the times that the run reached
     * @param frames Es, Ex and Z0·Hy in the midplane, for the frames that the run reached
     */
    record Findings(List<double[]> readings, List<Double> energies, List<float[][]> frames) implements Resumable {
        @Override
        public void transfer(Archive archive) {
            archive.rows(readings);
            double[] saved = archive.array(
                    energies.stream().mapToDouble(Double::doubleValue).toArray());
            energies.clear();
            Arrays.stream(saved).forEach(energies::add);
            int count = archive.count(frames.size());
            for (int n = 0; n < count; n++) {
                if (archive.isLoading()) {
                    frames.add(new float[3][0]);
                }
                float[][] frame = frames.get(n);
                for (int f = 0; f < frame.length; f++) {
                    float[] field = frame[f];
                    double[] values = archive.array(IntStream.range(0, field.length)
                            .mapToDouble(i -> field[i])
                            .toArray());
                    frame[f] = new float[values.length];
                    for (int i = 0; i < values.length; i++) {
                        frame[f][i] = (float) values[i];
                    }
                }
            }
        }
    }
}

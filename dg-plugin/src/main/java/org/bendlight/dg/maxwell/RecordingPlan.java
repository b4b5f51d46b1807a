package org.bendlight.dg.maxwell;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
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
    /**
     * Es on the orbit as witnesses at z meet it: at one station, or integrated up to the end of the beamline.
     *
     * @param transform from those values, per coulomb of the bunch, to the result
     * @param family readings of one family are the same quantity, so that a faint one can be judged against a strong one
     */
    record Reading(OptionalDouble station, double[] z, UnaryOperator<double[]> transform, Object family) {}

    /** A picture at one time, on triangles in (s, x). */
    record Frame(double time, Snapshot.Triangles canvas) {}

    /**
     * What one run of one mode found, per coulomb of the bunch.
     *
     * @param energies ∬ (E² + H²) dA of the mode's amplitudes, at the times that the run reached
     * @param frames Es, Ex and Z0·Hy in the midplane, for the frames that the run reached
     */
    record Findings(List<double[]> readings, List<Double> energies, List<float[][]> frames) implements Resumable {
        Findings() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        /** Every mode's pictures are kept until the last mode is done, and single precision halves that memory. */
        static float[] rounded(double factor, double[] values) {
            float[] rounded = new float[values.length];
            for (int i = 0; i < values.length; i++) {
                rounded[i] = (float) (factor * values[i]);
            }
            return rounded;
        }

        @Override
        public void transfer(Archive archive) {
            archive.rows(readings);
            double[] saved = archive.array(Doubles.toArray(energies));
            energies.clear();
            Arrays.stream(saved).forEach(energies::add);
            int count = archive.count(frames.size());
            for (int n = 0; n < count; n++) {
                if (archive.isLoading()) {
                    frames.add(new float[3][0]);
                }
                float[][] frame = frames.get(n);
                Arrays.setAll(frame, f -> rounded(1, archive.array(Doubles.toArray(Floats.asList(frame[f])))));
            }
        }
    }
}

package org.bendlight.lw.tracking;

import java.util.Set;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.Preview;

/** One pass along the beamline: what the effects may know of it beforehand, the bunch that makes it, and what is recorded on the way. */
record TrackingPass(
        Orbit orbit,
        Preview preview,
        Set<String> forces,
        boolean isCheck,
        long seed,
        TrackedBunch bunch,
        DiagnosticRecorder recorder)
        implements Effect.Pass {
    @Override
    public Orbit path() {
        return preview.path();
    }

    /** By how much this pass shortens the steps that the effects ask for. */
    double refinement() {
        return isCheck ? 2 : 1;
    }

    /** Kicks the bunch over a length, and counts that in the wakes. */
    void kick(Kick kick, double length, long randomSeed) {
        recorder.addToWakes(kick::rates, length);
        bunch.kick(kick, length, randomSeed);
    }
}

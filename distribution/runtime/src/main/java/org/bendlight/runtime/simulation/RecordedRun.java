package org.bendlight.runtime.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.messages.Version;
import org.bendlight.runtime.wiring.WiredCase;

/** What is known of a run at one moment, as writers and programs see it. */
record RecordedRun(
        String title,
        WiredCase wired,
        List<Notice> notices,
        List<Headline> headlines,
        List<Table> tables,
        List<Snapshot> snapshots,
        boolean toleranceReached)
        implements RunRecord {
    private static final List<String> CONVENTIONS = List.of(
            "Within a bunch, z > 0 is the head.",
            "A positive wake is energy loss.",
            "A positive radius bends towards -x, so +x points away from the centre.",
            "Fields vary as exp(+ik(s - ct)): Re Z > 0 is loss, and an inductance has Im Z < 0.",
            "An error is an absolute estimate in the unit of its result. It covers the numerics, not the model.");

    @Override
    public String version() {
        return Version.current();
    }

    @Override
    public String filledCase() {
        return wired.filledCase();
    }

    @Override
    public Map<String, String> facts() {
        return wired.facts(false);
    }

    @Override
    public List<String> conventions() {
        return CONVENTIONS;
    }

    @Override
    public Beamline beamline() {
        return wired.physics().beamline();
    }

    @Override
    public Optional<Chamber> chamber() {
        return wired.physics().givenChamber();
    }
}

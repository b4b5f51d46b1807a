package org.bendlight.runtime.wiring;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.RunLength;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.runtime.casefile.CaseFile;

/** The keys at the top of a case that hold plain values. */
public record TopSettings(
        @Key(
                value = "whose defaults hold: 1 for release 0.1, 2 for 0.2, and so on",
                byDefault = "" + CaseFile.FORMAT,
                min = 1,
                max = CaseFile.FORMAT)
        int format,

        @Key(
                value = "wanted error, as a share of each column's peak",
                min = 1e-10,
                max = 0.5,
                finer = Finer.WHEN_SMALLER)
        Optional<Double> tolerance,

        @Key(value = "2 makes everything uniform in y", byDefault = "3", min = 2, max = 3)
        int dimensions,

        @Key(value = "how long a run without a beamline lasts", unit = Dimension.TIME, positive = true)
        Optional<Double> duration,

        @Key(value = "the same as a number of steps", min = 1)
        Optional<Integer> steps,

        @Key("when checkpoints are taken; by default every three minutes")
        Optional<Checkpoint> checkpoint) {
    public TopSettings {
        if (duration.isPresent() && steps.isPresent()) {
            throw BadInputException.atKey("steps", "Both duration and steps are given.", "Keep one of the two.");
        }
    }

    Space space() {
        return dimensions == 2 ? Space.TWO_D : Space.THREE_D;
    }

    Optional<RunLength> runLength() {
        return duration.<RunLength>map(RunLength.Duration::new).or(() -> steps.map(RunLength.Steps::new));
    }

    /** The keys under {@code checkpoint}. */
    public record Checkpoint(
            @Key(value = "the number of steps between two", min = 1)
            int every) {}
}

package org.bendlight.io.h5hut;

import jakarta.inject.Inject;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.io.FileBunch;
import org.bendlight.api.io.LabParticles;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Key;

/** A bunch from one step of an H5hut file. */
final class OpalBunch extends FileBunch {
    record Settings(
            @Key(value = "the rest", inline = true) Keys bunch,

            @Key(value = "the number of the step; by default the last", min = 0)
            Optional<Integer> step) {}

    @Inject
    OpalBunch(Settings settings, Space space, RunContext context) {
        super(settings.bunch(), read(settings), space, context);
    }

    private static LabParticles read(Settings settings) {
        return H5hutFormat.open(settings.bunch().file(), file -> {
            var steps = H5hutFormat.steps(file);
            if (steps.isEmpty()) {
                throw BadInputException.atKey("file", "The file has no steps.", "Check it with 'bendlight inspect'.");
            }
            return H5hutFormat.particles(Optional.ofNullable(
                            steps.get(settings.step().map(Integer::longValue).orElse(steps.lastKey())))
                    .orElseThrow(() -> BadInputException.atKey(
                            "step",
                            "The file has no such step.",
                            "Its steps run from " + steps.firstKey() + " to " + steps.lastKey() + ".")));
        });
    }
}

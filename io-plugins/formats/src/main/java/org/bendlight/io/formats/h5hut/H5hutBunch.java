package org.bendlight.io.formats.h5hut;

import io.jhdf.api.Group;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Key;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.FileBunch;
import org.bendlight.io.formats.bunch.LabParticles;

/** A bunch from one step of an H5hut file. */
public final class H5hutBunch extends FileBunch {
    /** The keys. */
    public record Settings(
            @Key(inline = true) Keys bunch,

            @Key(value = "the number of the step, or -1 for the last; needed if there are several", min = -1)
            Optional<Integer> step,

            @Key("kind of particle, for a file that gives no mass")
            Optional<Species> species) {}

    H5hutBunch(Settings settings, Space space, RunContext context) {
        super(settings.bunch(), (remarks, ranks) -> read(settings, remarks, ranks), space, context);
    }

    private static LabParticles read(Settings settings, BunchRemarks remarks, Ranks ranks) {
        return H5hutFormat.open(settings.bunch().file(), file -> {
            var steps = H5hutFormat.steps(file);
            if (steps.isEmpty()) {
                throw BadInputException.inFile("The file has no steps.", "Check it with 'bendlight inspect'.");
            }
            String choice = "Its steps run from " + steps.firstKey() + " to " + steps.lastKey();
            if (settings.step().isEmpty() && steps.size() > 1) {
                throw BadInputException.atKey(
                        "step",
                        "The file has " + steps.size() + " steps.",
                        choice + ". Choose one, or the last with step: -1.");
            }
            int number = settings.step().orElse(-1);
            Group step = steps.get(number < 0 ? steps.lastKey() : (long) number);
            if (step == null) {
                throw BadInputException.atKey("step", "The file has no such step.", choice + ".");
            }
            return new H5hutStep(step, remarks, ranks).particles(settings.species());
        });
    }
}

package org.bendlight.io.openpmd;

import jakarta.inject.Inject;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.io.FileBunch;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Key;

/** The living particles of one bunch of an openPMD file. */
final class BeamPhysicsBunch extends FileBunch {
    record Settings(
            @Key(value = "the rest", inline = true) Keys keys,

            @Key(value = "which of the file's bunches, from 1; by default the last", min = 1)
            Optional<Integer> bunch) {}

    @Inject
    BeamPhysicsBunch(Settings settings, Space space, RunContext context) {
        super(
                settings.keys(),
                OpenPmdFormat.open(settings.keys().file(), file -> {
                    var bunches = OpenPmdFormat.bunches(file);
                    if (bunches.size() < settings.bunch().orElse(1)) {
                        throw BadInputException.atKey(
                                "file",
                                "The file has " + bunches.size() + " bunches with positions and momenta.",
                                "Check it with 'bendlight inspect'.");
                    }
                    return OpenPmdFormat.particles(bunches.get(settings.bunch().orElse(bunches.size()) - 1));
                }),
                space,
                context);
    }
}

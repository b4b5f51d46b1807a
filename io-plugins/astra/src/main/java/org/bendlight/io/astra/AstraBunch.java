package org.bendlight.io.astra;

import jakarta.inject.Inject;
import org.bendlight.api.RunContext;
import org.bendlight.api.io.FileBunch;
import org.bendlight.api.model.Space;

/** A bunch from a particle file of ASTRA. */
final class AstraBunch extends FileBunch {
    @Inject
    AstraBunch(Keys keys, Space space, RunContext context) {
        super(
                keys,
                (remarks, ranks) ->
                        AstraFormat.read(keys.file(), remarks, ranks).particles(),
                space,
                context);
    }
}

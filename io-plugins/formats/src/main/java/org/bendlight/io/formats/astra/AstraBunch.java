package org.bendlight.io.formats.astra;

import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Key;
import org.bendlight.io.formats.bunch.FileBunch;

/** A bunch from a particle file of ASTRA. */
public final class AstraBunch extends FileBunch {
    /** The keys. */
    public record Settings(
            @Key(inline = true) Keys bunch,

            @Key("the kind of particle to take; needed if the file has several")
            Optional<Species> species) {}

    AstraBunch(Settings settings, Space space, RunContext context) {
        super(
                settings.bunch(),
                (remarks, ranks) -> AstraFormat.read(settings.bunch().file(), settings.species(), remarks, ranks)
                        .particles(),
                space,
                context);
    }
}

package org.bendlight.io.formats.opal;

import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Key;
import org.bendlight.io.formats.bunch.FileBunch;

/** A bunch from the text file of OPAL's FROMFILE. The case gives its charge. */
public final class OpalTextBunch extends FileBunch {
    /** The keys. */
    public record Settings(
            @Key(inline = true) Keys bunch,

            @Key(value = "kind of particle, which the file does not say", byDefault = "electron")
            Species species) {}

    OpalTextBunch(Settings settings, Space space, RunContext context) {
        super(
                settings.bunch(),
                (remarks, ranks) -> OpalTextFormat.read(settings.bunch().file(), settings.species(), remarks, ranks),
                space,
                context);
    }
}

package org.bendlight.io.astra;

import jakarta.inject.Inject;
import java.nio.file.Path;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.io.FileBunch;
import org.bendlight.api.io.LabParticles;
import org.bendlight.api.model.Space;

/** A bunch from a particle file of ASTRA. */
final class AstraBunch extends FileBunch {
    @Inject
    AstraBunch(Keys keys, Space space, RunContext context) {
        super(keys, read(keys.file(), context), space, context);
    }

    private static LabParticles read(Path file, RunContext context) {
        AstraFormat.Content content = AstraFormat.read(file);
        if (!content.emitted()) {
            throw BadInputException.atKey(
                    "file",
                    "These particles still wait at the cathode.",
                    "Track them through the gun with ASTRA first.");
        }
        if (content.leftOut() > 1) {
            context.notice(
                    content.leftOut() + " rows of the file are lost, passive or without charge, and are left out.");
        }
        return content.particles();
    }
}

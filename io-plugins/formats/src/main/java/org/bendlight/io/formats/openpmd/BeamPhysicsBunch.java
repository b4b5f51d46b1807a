package org.bendlight.io.formats.openpmd;

import io.jhdf.api.Group;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Key;
import org.bendlight.io.formats.bunch.FileBunch;

/** The living particles of one bunch of an openPMD file. */
public final class BeamPhysicsBunch extends FileBunch {
    /** The keys. */
    public record Settings(
            @Key(inline = true) Keys keys,

            @Key(
                    value =
                            "which of the file's iterations and species, from 1, or -1 for the last; needed if there are several",
                    min = -1)
            Optional<Integer> bunch,

            @Key(
                    value =
                            "whether all particles are at one time, whatever the file says; a file made from ASTRA's may hold their times of emission",
                    byDefault = "false")
            boolean atOneTime) {}

    BeamPhysicsBunch(Settings settings, Space space, RunContext context) {
        super(
                settings.keys(),
                (remarks, ranks) -> OpenPmdFormat.open(
                        settings.keys().file(),
                        file -> new ParticleGroup(chosen(OpenPmdFormat.bunches(file), settings.bunch()), remarks, ranks)
                                .particles(settings.atOneTime())),
                space,
                context);
    }

    private static Group chosen(List<Group> bunches, Optional<Integer> number) {
        if (bunches.isEmpty()) {
            throw BadInputException.inFile(
                    "The file has 0 bunches with positions and momenta.", "Check it with 'bendlight inspect'.");
        }
        int index = number.map(given -> given < 0 ? bunches.size() : given).orElse(bunches.size() == 1 ? 1 : 0);
        if (index < 1 || index > bunches.size()) {
            throw BadInputException.atKey(
                    "bunch",
                    "The file has " + bunches.size() + " bunches with positions and momenta.",
                    "Choose one, or the last with bunch: -1. " + String.join(", ", OpenPmdFormat.numbered(bunches))
                            + ".");
        }
        return bunches.get(index - 1);
    }
}

package org.bendlight.io.openpmd;

import io.jhdf.api.Group;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.io.BunchRemarks;
import org.bendlight.api.io.FileBunch;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Key;

/** The living particles of one bunch of an openPMD file. */
final class BeamPhysicsBunch extends FileBunch {
    record Settings(
            @Key(value = "the rest", inline = true) Keys keys,

            @Key(value = "which of the file's bunches, from 1; by default the last", min = 1)
            Optional<Integer> bunch,

            @Key(
                    value =
                            "whether all particles are at one time, whatever the file says; a file made from ASTRA's may hold their times of emission",
                    byDefault = "false")
            boolean atOneTime) {}

    @Inject
    BeamPhysicsBunch(Settings settings, Space space, RunContext context) {
        super(
                settings.keys(),
                (remarks, ranks) -> OpenPmdFormat.open(
                        settings.keys().file(),
                        file -> new ParticleGroup(
                                        chosen(OpenPmdFormat.bunches(file), settings.bunch(), remarks), remarks, ranks)
                                .particles(settings.atOneTime())),
                space,
                context);
    }

    private static Group chosen(List<Group> bunches, Optional<Integer> number, BunchRemarks remarks) {
        if (bunches.size() < number.orElse(1)) {
            throw BadInputException.atKey(
                    "file",
                    "The file has " + bunches.size() + " bunches with positions and momenta.",
                    "Check it with 'bendlight inspect'.");
        }
        Group group = bunches.get(number.orElse(bunches.size()) - 1);
        if (number.isEmpty() && bunches.size() > 1) {
            String message = "The file has " + bunches.size()
                    + " bunches, and only the last is taken. The key bunch chooses another: "
                    + String.join(", ", OpenPmdFormat.numbered(bunches)) + ".";
            // Iterations are numbered and species are named. The last iteration is a natural choice, and the last
            // species is not.
            if (bunches.stream()
                            .map(other -> other.getName().replaceAll("^\\d+$", ""))
                            .distinct()
                            .count()
                    > 1) {
                remarks.warn(message);
            } else {
                remarks.notice(message);
            }
        }
        return group;
    }
}

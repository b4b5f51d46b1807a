package org.bendlight.io.openpmd;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;

/** The open standard for particle-mesh data, in HDF5. */
public final class OpenPmdPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "openpmd",
                        "A bunch from an openPMD-beamphysics file",
                        BeamPhysicsBunch.Settings.class,
                        BeamPhysicsBunch.class),
                Component.of("openpmd", "An openPMD file", OpenPmdFormat.class),
                Component.of(
                                "openpmd",
                                "Fields on a grid and particles as openPMD 1.1, and the final bunch as openPMD-beamphysics",
                                OpenPmdWriter.class)
                        .writing("bunch.openpmd.h5", "{}_*.openpmd.h5", "fields_*.openpmd.h5"));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(1, Role.SOURCE, "openpmd", "filter", "fixed"),
                new FormerDefault(2, Role.SOURCE, "openpmd", "bunch", "-1"),
                new FormerDefault(
                        2,
                        Role.SOURCE,
                        "openpmd",
                        "allow",
                        "[askew, partly-emitted, times, charge-mismatch, missing-units]"));
    }
}

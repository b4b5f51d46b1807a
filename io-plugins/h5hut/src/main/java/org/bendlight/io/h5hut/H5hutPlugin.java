package org.bendlight.io.h5hut;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;

/** The HDF5 files of the H5hut library, with OPAL's names, and OPAL's bunches in text. */
public final class H5hutPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of("h5hut", "A bunch from an H5hut file of OPAL", OpalBunch.Settings.class, OpalBunch.class),
                Component.of("h5hut", "An H5hut file of OPAL", H5hutFormat.class),
                Component.of(
                                "h5hut",
                                "Fields on a grid, particles and the final bunch as H5hut files",
                                H5hutWriter.class)
                        .writing("{}.opal.h5", "{}_*.opal.h5", "fields_*.opal.h5"),
                Component.of(
                        "opal",
                        "A bunch from the text file that OPAL's FROMFILE reads",
                        OpalTextBunch.Settings.class,
                        OpalTextBunch.class),
                Component.of("opal", "The text file that OPAL's FROMFILE reads", OpalTextFormat.class),
                Component.of("opal", "The final bunch as text, for OPAL's FROMFILE", OpalTextWriter.class)
                        .writing("bunch.opal.txt"));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(1, Role.SOURCE, "h5hut", "filter", "fixed"),
                new FormerDefault(2, Role.SOURCE, "h5hut", "step", "-1"),
                new FormerDefault(2, Role.SOURCE, "h5hut", "allow", "[mixed-particles, askew]"),
                new FormerDefault(2, Role.SOURCE, "opal", "allow", "[askew]"));
    }
}

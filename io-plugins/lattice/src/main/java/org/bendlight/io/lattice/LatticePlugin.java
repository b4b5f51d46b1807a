package org.bendlight.io.lattice;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.io.lattice.chamber.Chambers;
import org.bendlight.io.lattice.file.LatticeEntry;
import org.bendlight.io.lattice.file.LatticeFormat;

/** Lattice files, and the chambers that a case can spell out. */
public final class LatticePlugin implements Plugin {
    @Override
    public List<Component> components() {
        List<Component> lattices = List.of(
                Component.of(
                        "elegant",
                        "A line from a lattice file of elegant",
                        LatticeEntry.Settings.class,
                        LatticeEntry.Elegant.class),
                Component.of(
                        "madx",
                        "A line or sequence from a lattice file of MAD-X",
                        LatticeEntry.Settings.class,
                        LatticeEntry.Madx.class),
                Component.of("elegant", "A lattice of elegant", LatticeFormat.Elegant.class),
                Component.of("madx", "A lattice of MAD-X", LatticeFormat.Madx.class));
        return Stream.concat(lattices.stream(), Chambers.components().stream()).toList();
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(1, Role.ELEMENT, "elegant", "wakes", "false"),
                new FormerDefault(1, Role.ELEMENT, "madx", "wakes", "false"),
                // What only earned a warning, and stops a run today.
                new FormerDefault(
                        2,
                        Role.ELEMENT,
                        "elegant",
                        "ignore",
                        "[REVERSAL, FIDUCIAL, T_REFERENCE, ORDER, NONLINEAR, LINEARIZE, EDGE1_KICK_LIMIT, EDGE2_KICK_LIMIT, WAKE_FILTER_FILE]"),
                new FormerDefault(2, Role.ELEMENT, "madx", "ignore", "['*', EALIGN]"));
    }
}

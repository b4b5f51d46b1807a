package org.bendlight.io.lattice;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.io.lattice.chamber.Chambers;
import org.bendlight.io.lattice.elegant.Elegant;
import org.bendlight.io.lattice.madx.Madx;

/** Lattice files, and the chambers that a case can spell out. */
public final class LatticePlugin implements Plugin {
    @Override
    public List<Component> components() {
        return Stream.of(Elegant.components(), Madx.components(), Chambers.components())
                .flatMap(List::stream)
                .toList();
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

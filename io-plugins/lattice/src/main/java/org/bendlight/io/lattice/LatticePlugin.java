package org.bendlight.io.lattice;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.io.lattice.file.LatticeEntry;
import org.bendlight.io.lattice.file.LatticeFormat;

/** Lattice files, and the chambers that a case can spell out. */
public final class LatticePlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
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
                Component.of("madx", "A lattice of MAD-X", LatticeFormat.Madx.class),
                Component.of("box", "A closed box, centred on the origin", BoxCavity.Settings.class, BoxCavity.class),
                Component.of(
                        "pillbox",
                        "A closed cylinder with its axis along y, centred on the origin",
                        PillboxCavity.Settings.class,
                        PillboxCavity.class),
                Component.of("free-space", "No walls", OpenSpace.class),
                Component.of(
                        "plates",
                        "Endless plates above and below the orbit",
                        ParallelPlates.Settings.class,
                        ParallelPlates.class),
                Component.of(
                        "rectangular",
                        "A rectangular pipe that follows the orbit",
                        RectangularPipe.Settings.class,
                        RectangularPipe.class),
                Component.of(
                        "elliptical",
                        "An elliptical or round pipe that follows the orbit",
                        PipeSize.class,
                        EllipticalPipe.class),
                Component.of(
                        "racetrack",
                        "A pipe of two flat walls and two half circles that follows the orbit",
                        PipeSize.class,
                        RacetrackPipe.class),
                Component.of(
                        "polygon",
                        "A pipe of any section with straight sides that follows the orbit",
                        PolygonPipe.Settings.class,
                        PolygonPipe.class),
                Component.of(
                        "profile",
                        "A flat chamber whose side walls are given along the orbit: tapers, steps, off-centre beams",
                        ProfileChamber.Settings.class,
                        ProfileChamber.class),
                Component.of(
                        "outline",
                        "A flat chamber whose side walls are given in global coordinates, as in a drawing",
                        OutlineChamber.Settings.class,
                        OutlineChamber.class));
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
